// A tableau to pivot on, in exact arithmetic. It is laid out as the server's are, and `record` writes it as they do.

import { Cost, Fraction, ZERO } from "../steps/fractions.js";

/** An unchanging tableau. Its objective row reads: `label` + Σ cost · column = `value`. */
export class Tableau {
  constructor(fields) {
    Object.assign(this, fields);
  }

  /** The first tableau of a record of steps, for a model with this many columns before its slacks. */
  static first({ start, standard_form: form }, ownColumns) {
    const isArtificial = (name, j) =>
      j >= ownColumns && !form.equations.some(({ terms }) => Object.hasOwn(terms, name));
    return new Tableau({
      form,
      artificials: start.columns.filter(isArtificial),
      columns: start.columns,
      basis: start.basis,
      rows: start.rows.map((row) => row.map(Fraction.parse)),
      values: start.values.map(Fraction.parse),
      label: start.objective_label,
      costs: start.reduced_costs.map(Cost.parse),
      value: Cost.parse(start.objective_value),
    });
  }

  /** Whether the objective row is not yet the model's own. */
  get isPhaseOne() {
    return this.label.startsWith("-w") || this.artificials.length > 0;
  }

  /** The objective's name, and its value as the student thinks of it. */
  get objective() {
    const isMinimised = this.label.startsWith("-");
    return { name: this.label.replace(/^-/, ""), isMinimised, value: isMinimised ? this.value.negated() : this.value };
  }

  with(changes) {
    return new Tableau({ ...this, ...changes });
  }

  pivot(i, j) {
    const entry = this.rows[i][j];
    const [row, value] = [this.rows[i].map((each) => each.over(entry)), this.values[i].over(entry)];
    return this.with({
      basis: this.basis.with(i, this.columns[j]),
      rows: this.rows.map((own, k) => (k === i ? row : own.map((each, l) => each.minus(own[j].times(row[l]))))),
      values: this.values.map((own, k) => (k === i ? value : own.minus(this.rows[k][j].times(value)))),
    }).#pricedOut(i);
  }

  /** The tableau of phase 2. Each artificial must be zero; one that is basic is pivoted out, or goes with its row. */
  withOwnObjective() {
    const count = this.columns.length - this.artificials.length;
    let next = this;
    for (const name of this.artificials.filter((each) => this.basis.includes(each))) {
      const i = next.basis.indexOf(name);
      const j = next.rows[i].slice(0, count).findIndex((entry) => entry.sign);
      const without = (field) => [field, next[field].toSpliced(i, 1)];
      next = j < 0 ? next.with(Object.fromEntries(["basis", "rows", "values"].map(without))) : next.pivot(i, j);
    }
    const { sense, costs, constant } = this.form;
    const minimised = (text) => new Cost(sense === "maximize" ? Fraction.parse(text).negated() : Fraction.parse(text));
    const columns = this.columns.slice(0, count);
    let name = "z";
    while (columns.includes(name)) name += "'";
    next = next.with({
      artificials: [],
      columns,
      rows: next.rows.map((row) => row.slice(0, count)),
      label: sense === "maximize" ? name : `-${name}`,
      costs: columns.map((each) => (Object.hasOwn(costs, each) ? minimised(costs[each]) : new Cost(ZERO))),
      value: minimised(constant).negated(),
    });
    return next.basis.reduce((tableau, _, i) => tableau.#pricedOut(i), next);
  }

  valueOfColumn(column) {
    return this.values[this.basis.indexOf(column)] ?? ZERO;
  }

  record() {
    return {
      columns: this.columns,
      basis: this.basis,
      rows: this.rows.map((row) => row.map(String)),
      values: this.values.map(String),
      objective_label: this.label,
      reduced_costs: this.costs.map(String),
      objective_value: String(this.value),
    };
  }

  /** Subtract from the objective row the multiple of row i that leaves a zero under its basic variable. */
  #pricedOut(i) {
    const factor = this.costs[this.columns.indexOf(this.basis[i])];
    return this.with({
      costs: this.costs.map((cost, j) => cost.minus(factor.times(this.rows[i][j]))),
      value: this.value.minus(factor.times(this.values[i])),
    });
  }
}
