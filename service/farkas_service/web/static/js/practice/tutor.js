// What a teacher would say of each choice in a pivot.
//
// A pivot has two picks. In the primal method the first is a column and the second a row; in the dual method, which is
// used while a value is negative, it is the other way round. A verdict is `{ isRight, text }`.

import { least } from "../steps/fractions.js";

const right = (text) => ({ isRight: true, text });
const wrong = (text) => ({ isRight: false, text });
const indices = (list, keeps) => [...list.keys()].filter((k) => keeps(list[k]));

/** The rules of one method at one tableau. The two kinds differ in what they compare, and share how. */
class Tutor {
  constructor(tableau) {
    this.tableau = tableau;
  }

  /** The second pick with the least ratio, or undefined if there is none to make. */
  best(first) {
    const seconds = this.seconds(first);
    return seconds.length ? least(seconds, (second) => this.ratio(first, second)) : undefined;
  }

  ratios(first) {
    return Object.fromEntries(this.seconds(first).map((k) => [this.secondNames[k], `${this.ratio(first, k)}`]));
  }

  judgeSecond(first, second) {
    if (!this.seconds(first).includes(second)) return wrong(this.whyNoRatio(first, second));
    const best = this.best(first);
    const isLeast = this.ratio(first, second).minus(this.ratio(first, best)).sign === 0;
    return isLeast ? right(this.outcome(first, second)) : wrong(this.whyTooFar(first, second, best));
  }

  /** What a pivot did, and whether another first pick would have done more. */
  outcome(first, second) {
    const { name, value: before } = this.tableau.objective;
    const after = this.pivot(first, second).objective.value;
    const way = after.minus(before).sign;
    const did = way
      ? `${name} ${way > 0 ? "rises" : "falls"} to ${after}.`
      : `The pivot is degenerate: ${name} stays at ${after}.`;
    const limited = this.firsts.filter((k) => this.best(k) !== undefined);
    const rival = least(limited, (k) => this.progress(k).negated());
    if (this.progress(rival).minus(this.progress(first)).sign <= 0) {
      return (
        did +
        (way && this.firsts.length > 1 && limited.length === this.firsts.length
          ? " No other choice moves it further."
          : "")
      );
    }
    const reached = this.pivot(rival, this.best(rival)).objective.value;
    return `${did} That is allowed, but choosing ${this.firstNames[rival]} would have taken it to ${reached} in one pivot.`;
  }

  /** The first hint gives the rule, and the second a choice that follows it. */
  hint(first, isSecondHint) {
    if (!isSecondHint) return this.rules[first == null ? 0 : 1];
    if (first != null)
      return `${this.secondNames[this.best(first)]} has the least ratio, ${this.ratio(first, this.best(first))}.`;
    const usual = least(this.firsts, (k) => this.rates[k]);
    return `${this.firstNames[usual]} is the usual choice: ${this.rates[usual]} is the most negative.`;
  }
}

/** The tutor of the primal method: the column enters first, and the ratio test finds the row. */
class PrimalTutor extends Tutor {
  axes = ["column", "row"];
  ratioTest = "primal";
  prompts = ["Pick the column of the variable that enters.", "Now pick the row of the variable that leaves."];
  rules = [
    "A variable improves the objective if its entry in the bottom row is negative.",
    "Divide each value by its row's entry in the chosen column, where that is positive. The least ratio leaves.",
  ];
  rates = this.tableau.costs;
  firsts = indices(this.rates, (cost) => cost.sign < 0);
  firstNames = this.tableau.columns;
  secondNames = this.tableau.basis;

  seconds = (j) => indices(this.tableau.rows, (row) => row[j].sign > 0);
  ratio = (j, i) => this.tableau.values[i].over(this.tableau.rows[i][j]);
  pivot = (j, i) => this.tableau.pivot(i, j);
  progress = (j) => this.rates[j].times(this.ratio(j, this.best(j))).negated();
  move = (j, i) => ({ entering: this.firstNames[j], leaving: this.secondNames[i] });

  judgeFirst(j) {
    const [name, cost, { name: objective, isMinimised }] = [this.firstNames[j], this.rates[j], this.tableau.objective];
    const [better, worse] = isMinimised ? ["lower", "raise"] : ["raise", "lower"];
    if (this.tableau.basis.includes(name)) return wrong(`${name} is in the basis already.`);
    if (cost.sign === 0) return wrong(`${name} has a reduced cost of 0, so it would leave ${objective} as it is.`);
    if (cost.sign > 0)
      return wrong(`Each unit of ${name} would ${worse} ${objective} by ${cost}, which is the wrong way.`);
    return right(`${name} enters: each unit of it will ${better} ${objective} by ${cost.negated()}.`);
  }

  whyNoRatio(j, i) {
    const entry = this.tableau.rows[i][j];
    const motion = entry.sign ? "rises" : "stays as it is";
    return `The entry there is ${entry}, so ${this.secondNames[i]} ${motion} as ${this.firstNames[j]} rises, and sets it no limit.`;
  }

  whyTooFar(j, i, best) {
    const [name, blocker] = [this.firstNames[j], this.secondNames[best]];
    const broken = this.pivot(j, i).values[best];
    return `Its ratio lets ${name} rise to ${this.ratio(j, i)}, but ${blocker} reaches zero at ${this.ratio(j, best)}. That would leave ${blocker} at ${broken}, outside the feasible region.`;
  }

  /** The end of the method, when the first pick leaves no second one. */
  deadEnd(j) {
    const { costs, value } = this.tableau;
    const rises = `No entry in the column of ${this.firstNames[j]} is positive, so it can rise for ever`;
    if (!value.m.sign) return { outcome: "unbounded", note: `${rises}.` };
    if (costs.some((cost) => cost.m.sign < 0)) {
      return wrong(
        `${rises}. But an artificial is still positive, so first pick a column whose multiple of M is negative.`,
      );
    }
    return { outcome: "infeasible", note: `${rises}, but nothing can bring the artificials to zero.` };
  }
}

/** The tutor of the dual method: the row leaves first, and the ratio test finds the column. */
class DualTutor extends Tutor {
  axes = ["row", "column"];
  ratioTest = "dual";
  prompts = ["Pick the row of the variable that leaves.", "Now pick the column of the variable that enters."];
  rules = [
    "In the dual method, a variable with a negative value leaves.",
    "Divide each entry of the bottom row by the size of the chosen row's entry, where that is negative. The least ratio enters.",
  ];
  rates = this.tableau.values;
  firsts = indices(this.rates, (value) => value.sign < 0);
  firstNames = this.tableau.basis;
  secondNames = this.tableau.columns;

  seconds = (i) => indices(this.tableau.rows[i], (entry) => entry.sign < 0);
  ratio = (i, j) => this.tableau.costs[j].plain.over(this.tableau.rows[i][j]).negated();
  pivot = (i, j) => this.tableau.pivot(i, j);
  progress = (i) => this.rates[i].times(this.ratio(i, this.best(i))).negated();
  move = (i, j) => ({ leaving: this.firstNames[i], entering: this.secondNames[j] });

  judgeFirst(i) {
    const [name, value] = [this.firstNames[i], this.rates[i]];
    if (value.sign >= 0) return wrong(`${name} is ${value}, which is feasible already, so it has no reason to leave.`);
    return right(`${name} leaves: its value, ${value}, must rise to zero.`);
  }

  whyNoRatio(i, j) {
    return `The entry there is ${this.tableau.rows[i][j]}. Only a variable with a negative entry can raise ${this.firstNames[i]}.`;
  }

  whyTooFar(i, j, best) {
    const broken = this.pivot(i, j).costs[best];
    return `Its ratio is ${this.ratio(i, j)}, but that of ${this.secondNames[best]} is ${this.ratio(i, best)}. The reduced cost of ${this.secondNames[best]} would become ${broken}, and the dual method keeps those from being negative.`;
  }

  deadEnd(i) {
    return {
      outcome: "infeasible",
      note: `No entry in the row of ${this.firstNames[i]} is negative, so nothing can raise it to zero.`,
    };
  }
}

export const tutorFor = (tableau) =>
  new (tableau.values.some((value) => value.sign < 0) ? DualTutor : PrimalTutor)(tableau);

/** How the method ends at a tableau that allows no first pick; null if only its phase 1 does. */
export function endingAt(tableau) {
  if (!tableau.isPhaseOne) return { outcome: "optimal", note: "No value and no reduced cost is negative." };
  const stuck = tableau.artificials.find((name) => tableau.valueOfColumn(name).sign > 0);
  return stuck
    ? { outcome: "infeasible", note: `No reduced cost is negative, yet the artificial ${stuck} is still positive.` }
    : null;
}
