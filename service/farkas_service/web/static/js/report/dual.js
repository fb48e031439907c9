// A linear program beside its dual, line for line, with complementary slackness marked on the answer.
//
// Each limit of a constraint has a dual variable, and so has each bound that is more than a sign. Each variable has a
// dual constraint. The signs are those that make a dual variable equal to the result's `dual`.

import { html } from "../dom.js";
import { SIGNS, near, number, objectiveText, sum, words } from "../format.js";
import { card } from "../parts.js";

const MAX_LINES = 120;
const OPPOSITE = { minimize: "maximize", maximize: "minimize" };
const WITHOUT_OPTIMUM = {
  infeasible: "The primal is infeasible, so its dual is unbounded, or infeasible too.",
  unbounded: "The primal is unbounded, so its dual is infeasible.",
};
const ROUNDING = 1e-7; // A slack of this share of its terms is zero, to the solver's tolerances.

export function dualView({ result }, model) {
  const refusal = whyNot(model);
  if (refusal) return card("The dual", html("p.muted", refusal));
  const isSolved = result.status === "optimal" && result.variables.every((each) => each.reduced_cost != null);
  const sign = model.sense === "maximize" ? -1 : 1;
  const x = new Map(result.variables.map(({ name, value }) => [name, value]));
  const rows = primalRows(model, isSolved ? result : null, sign);
  const y = new Map(rows.map(({ name, price }) => [name, price]));
  const priceName = (name) => html("span.symbol", "y", html("sub", name));

  const rowPairs = rows.map((row) => [
    constraint(row, x, (name) => name),
    variable(priceName(row.name), row.side * sign, row.price),
  ]);
  const columnPairs = model.variables.map((each) => {
    const terms = rows.flatMap((row) => (row.terms.has(each.name) ? [[row.name, row.terms.get(each.name)]] : []));
    const side = signOf(each);
    const dualRow = { name: each.name, terms: new Map(terms), side: -side * sign, limit: each.cost };
    return [variable(each.name, side, x.get(each.name)), constraint(dualRow, y, priceName)];
  });
  const objectives = [
    objective(
      model.sense,
      model.variables.map(({ name, cost }) => [name, cost]),
      model.constant,
      x,
      (name) => name,
    ),
    objective(
      OPPOSITE[model.sense],
      rows.map(({ name, limit }) => [name, limit]),
      model.constant,
      y,
      priceName,
    ),
  ];

  const half = ({ statement, figure, isZero }) =>
    html(
      "div",
      { class: isSolved && isZero && "zero" },
      html("span", statement),
      isSolved && html("span.figure", figure),
    );
  const pair = (halves) => html("div.pair", { role: "listitem" }, halves.map(half));
  const group = (title, pairs) =>
    pairs.length > 0 && [
      html("h3.small.muted", title),
      html("div", { role: "list", "aria-label": title }, pairs.map(pair)),
    ];
  const about = isSolved
    ? "The two optima are equal. In each pair below, one side at least is zero, and is marked: that is complementary slackness. A constraint with slack has no price, and a variable that is used breaks even."
    : (WITHOUT_OPTIMUM[result.status] ?? "There is no optimum to mark.");
  return card(
    null,
    html("p", about),
    html(
      "div.duality",
      html("div.pair.heads", html("h2", "Primal"), html("h2", "Dual")),
      group("The objectives", [objectives]),
      group("Each constraint has a price", rowPairs),
      group("Each variable has a dual constraint", columnPairs),
    ),
  );
}

function whyNot({ variables, constraints }) {
  const integer = variables.find((each) => each.integer);
  if (integer) return `Only a linear program has a dual, and ${integer.name} is an integer.`;
  return (
    variables.length + constraints.length > MAX_LINES &&
    "This model is too large to show beside its dual. Download has the dual as a file."
  );
}

/** 1 for a variable that is not negative, −1 for one that is not positive, and 0 for any other. */
const signOf = ({ lower, upper }) => (lower >= 0 ? 1 : upper <= 0 ? -1 : 0);

/** Rows with one `limit` each. Their `side` is 1 for ≥, −1 for ≤ and 0 for =, and their `price` is the dual value. */
function primalRows(model, result, sign) {
  const taken = new Set();
  const split = ({ name, terms, lower, upper }, dual, isBound) => {
    const sides =
      lower === upper
        ? [[0, lower, ""]]
        : [
            [1, lower, "lower"],
            [-1, upper, "upper"],
          ].filter(([, limit]) => Number.isFinite(limit));
    return sides.map(([side, limit, end]) => {
      let unique = end && (isBound || sides.length > 1) ? `${name}_${end}` : name;
      while (taken.has(unique)) unique += "'";
      taken.add(unique);
      return { name: unique, terms, side, limit, price: side * sign * dual >= 0 ? dual : 0 };
    });
  };
  const bounds = (each) => ({
    name: each.name,
    terms: new Map([[each.name, 1]]),
    lower: each.lower === 0 ? -Infinity : each.lower,
    upper: each.upper === 0 && signOf(each) < 0 ? Infinity : each.upper,
  });
  return [
    ...model.constraints.flatMap((row, i) => split(row, result?.constraints[i].dual, false)),
    ...model.variables.flatMap((each, j) => split(bounds(each), result?.variables[j].reduced_cost, true)),
  ];
}

const spelt = (terms, symbol) =>
  [...terms].filter(([, value]) => value !== 0).map(([name, value]) => [symbol(name), number(value)]);
const total = (terms, values) => [...terms].reduce((sum, [name, value]) => sum + value * values.get(name), 0);

function objective(sense, terms, constant, values, symbol) {
  const all = [...spelt(terms, symbol), ...(constant ? [["", number(constant)]] : [])];
  const value = total(terms, values) + constant;
  return {
    statement: [html("strong", words(sense)), " ", sum(all)],
    figure: `= ${objectiveText(near(value, 0) ? 0 : value)}`,
  };
}

function constraint({ name, terms, side, limit }, values, symbol) {
  const size = [...terms].reduce((sum, [each, value]) => sum + Math.abs(value * values.get(each)), Math.abs(limit));
  const slack = Math.abs(total(terms, values) - limit);
  const isZero = slack <= ROUNDING * size;
  const relation = SIGNS[side > 0 ? ">=" : side < 0 ? "<=" : "="];
  return {
    statement: [html("span.muted", `${name}: `), sum(spelt(terms, symbol)), ` ${relation}\u00a0${number(limit)}`],
    figure: `slack ${number(isZero ? 0 : slack)}`,
    isZero,
  };
}

function variable(symbol, side, value) {
  return {
    statement: [symbol, side > 0 ? " ≥ 0" : side < 0 ? " ≤ 0" : " free"],
    figure: `= ${number(value)}`,
    isZero: value === 0,
  };
}
