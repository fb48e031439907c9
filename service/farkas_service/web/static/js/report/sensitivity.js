// The tables of variables and constraints, with their ranges drawn as bars.

import { html } from "../dom.js";
import { limits, minus, number } from "../format.js";
import { tableCard } from "./table.js";

const NEAR = 1e-9; // Relative. Figures this close differ by rounding alone.
const near = (a, b) => Math.abs(a - b) <= NEAR * Math.max(1, Math.abs(a), Math.abs(b));

/** The limit that a constraint's dual, range and curve are about: the active one, or else the nearer. */
const activeLimit = ({ lower, upper, activity }) => (upper - activity <= activity - lower ? upper : lower);

const link = (text, title, onclick) => html("button.link", { title, onclick }, text);
// The name in the same row does the same, so the keyboard stops only there.
const shortcut = (text, title, onclick) => html("button.link", { title, onclick, tabindex: -1 }, text);
const joined = (declared, found) => declared.map((item, index) => ({ ...item, ...found[index] }));

/** Keep the columns that have something to show: a column `needs` a field that some row has. */
const filled = (columns, rows) => columns.filter(({ needs }) => !needs || rows.some((row) => row[needs] != null));

export function variableTable(result, model, inspect) {
  const rows = joined(model.variables, result.variables);
  for (const row of rows) {
    row.exact = result.exact?.values?.[row.name];
    if (row.integer) row.reduced_cost = row.cost_range = null; // It is held fixed, so they would say nothing.
  }
  const open = (row) => () => inspect("variable", row);
  const columns = [
    { title: "Variable", cell: (row) => link(row.name, row.name, open(row)) },
    {
      title: "Value",
      kind: "number",
      needs: "value",
      cell: (row) => html("strong", { title: row.value }, number(row.value)),
    },
    { title: "Exactly", kind: "number", needs: "exact", cell: (row) => minus(row.exact) },
    { title: "Cost", kind: "number", cell: (row) => shortcut(number(row.cost), "Change this cost", open(row)) },
    { title: "Bounds", kind: "number minor", cell: limits },
    {
      title: "Reduced cost",
      kind: "number",
      needs: "reduced_cost",
      hint: "How the objective changes for each unit that this variable is forced up",
      cell: (row) => number(row.reduced_cost),
    },
    {
      title: "Cost range",
      kind: "centred",
      needs: "cost_range",
      hint: "The costs for which this answer stays optimal",
      cell: (row) => rangeBar(row.cost_range, row.cost),
    },
  ];
  const sieve = result.variables.length > 0 && { title: "Not zero", keeps: (row) => row.value !== 0 };
  const about =
    result.status === "optimal" ? "Pick one to see its cost's curve, or to change it." : "Pick one to change it.";
  return tableCard("Variables", filled(columns, rows), rows, { about, sieve });
}

export function constraintTable(result, model, inspect) {
  const rows = joined(model.constraints, result.constraints);
  const open = (row) => () => inspect("constraint", row);
  if (model.variables.every((variable) => variable.integer)) {
    for (const row of rows) row.dual = row.rhs_range = null; // Every variable is held fixed, so they would say nothing.
  }
  const binding = (row) => row.slack != null && near(row.activity, activeLimit(row));
  const columns = [
    { title: "Constraint", cell: (row) => link(row.name, row.name, open(row)) },
    {
      title: "Activity",
      kind: "number",
      needs: "activity",
      cell: (row) => html("strong", { title: row.activity }, number(row.activity)),
    },
    { title: "Limit", kind: "number", cell: (row) => shortcut(limits(row), "Change this limit", open(row)) },
    {
      title: "Slack",
      kind: "number minor",
      needs: "slack",
      cell: (row) => (binding(row) ? html("span.muted", "binding") : number(row.slack)),
    },
    {
      title: "Shadow price",
      kind: "number",
      needs: "dual",
      hint: "How the objective changes for each unit that the limit rises",
      cell: shadowPrice,
    },
    {
      title: "Limit range",
      kind: "centred",
      needs: "rhs_range",
      hint: "The limits for which this basis stays optimal",
      cell: (row) => rangeBar(row.rhs_range, activeLimit(row)),
    },
  ];
  const sieve = result.constraints.length > 0 && { title: "Binding", keeps: binding };
  const about =
    result.status === "optimal" ? "Pick one to see its limit's curve, or to change it." : "Pick one to change it.";
  return tableCard("Constraints", filled(columns, rows), rows, { about, sieve });
}

/** At a degenerate optimum the slope differs on the two sides of a limit, and both are shown. */
function shadowPrice({ dual, shadow_price: slopes }) {
  if (!slopes || [slopes.increase, slopes.decrease].every((slope) => slope != null && near(slope, dual)))
    return number(dual);
  const side = (slope, way) => html("div", number(slope) ?? "infeasible", html("span.muted.small", ` ${way}`));
  return [side(slopes.increase, "up"), side(slopes.decrease, "down")];
}

function rangeBar(range, current) {
  if (!range) return null;
  const [lower, upper] = [range.lower ?? -Infinity, range.upper ?? Infinity];
  const bar = html("span.bar");
  bar.classList.toggle("open-below", range.lower == null);
  bar.classList.toggle("open-above", range.upper == null);
  bar.style.setProperty("--at", placeOnBar(lower, upper, current));
  const label = `${number(lower)} to ${number(upper)}, now ${number(current)}`;
  return html(
    "div.range",
    { role: "img", "aria-label": label, title: label },
    html("span", number(lower, 5)),
    bar,
    html("span", number(upper, 5)),
  );
}

/** From 0 to 1. An endless bar has no scale, so the mark is on an end or in the middle. */
function placeOnBar(lower, upper, current) {
  if (lower === upper) return 0.5;
  if (Number.isFinite(upper - lower)) return Math.min(1, Math.max(0, (current - lower) / (upper - lower)));
  if (Number.isFinite(lower) && near(lower, current)) return 0;
  return Number.isFinite(upper) && near(upper, current) ? 1 : 0.5;
}
