// The tables of variables and constraints, with their prices and ranges.
//
// An integer model's result has these only with its integers fixed, which says little. Its figures come from curves.

import { html } from "../dom.js";
import { costNoun, limits, minus, near, number, words } from "../format.js";
import { tableCard } from "./table.js";

/** The limit that a constraint's dual, range and curve are about: the active one, or else the nearer. */
export const activeLimit = ({ lower, upper, activity }) => (upper - activity <= activity - lower ? upper : lower);

const link = (text, title, onclick) => html("button.link", { title, onclick }, text);
// The name in the same row does the same, so the keyboard stops only there.
const shortcut = (text, title, onclick) => html("button.link", { title, onclick, tabindex: -1 }, text);
const joined = (declared, found) => declared.map((item, index) => ({ ...item, ...found[index] }));

/** Keep the columns that have something to show: a column `needs` a field that some row has. */
const filled = (columns, rows) =>
  columns.filter((column) => column && (!column.needs || rows.some((row) => row[column.needs] != null)));

/** `tracer` is null if the job has no curves. `inspect` opens a row. */
export function variableTable(result, model, tracer, inspect) {
  const rows = joined(model.variables, result.variables);
  for (const row of rows) row.exact = result.exact?.values?.[row.name];
  const open = (row) => () => inspect("variable", row);
  const noun = costNoun(model.sense);
  const traced = (row, show) =>
    tracer.cell("variable", row.name, ({ lasting }) =>
      lasting ? show(lasting, row.cost) : shortcut("find", "Trace its curve", open(row)),
    );
  const columns = [
    { title: "Variable", cell: (row) => link(row.name, row.name, open(row)) },
    {
      title: "Value",
      kind: "number",
      needs: "value",
      cell: (row) => html("strong", { title: row.value }, number(row.value)),
    },
    { title: "Exactly", kind: "number", needs: "exact", cell: (row) => minus(row.exact) },
    {
      title: words(noun),
      kind: "number",
      hint: "Its coefficient in the objective",
      cell: (row) => shortcut(number(row.cost), `Change this ${noun}`, open(row)),
    },
    { title: "Bounds", kind: "number spare", cell: limits },
    !result.integers_fixed && {
      title: "Reduced cost",
      kind: "number",
      needs: "reduced_cost",
      hint: "How the objective changes for each unit that this variable is forced up",
      cell: (row) => number(row.reduced_cost),
    },
    ...(result.integers_fixed
      ? tracer
        ? rangeColumns(noun, "the integer variables keep their values", traced)
        : []
      : rangeColumns(
          noun,
          "this answer stays optimal",
          (row, show) => show(ends(row.cost_range), row.cost),
          "cost_range",
        )),
  ];
  const filter = result.variables.length > 0 && { title: "Not zero", keeps: (row) => row.value !== 0 };
  const about = tracer ? `Pick one to see its ${noun}'s curve, or to change it.` : "Pick one to change it.";
  return tableCard("Variables", filled(columns, rows), rows, { about, filter });
}

export function constraintTable(result, model, tracer, inspect) {
  const rows = joined(model.constraints, result.constraints);
  const open = (row) => () => inspect("constraint", row);
  const binding = (row) => row.slack != null && near(row.activity, activeLimit(row));
  const hasPrices = rows.some((row) => row.shadow_price);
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
    ...(result.integers_fixed ? unitColumns(tracer, open) : priceColumns(hasPrices, tracer, open)),
  ];
  const filter = result.constraints.length > 0 && { title: "Binding", keeps: binding };
  const about = !tracer
    ? "Pick one to change it."
    : hasPrices || result.integers_fixed
      ? "Pick one to see its limit's curve, or to change it."
      : "A dual may differ from the true shadow price. Pick a row to get that, with its curve, or to change it.";
  return tableCard("Constraints", filled(columns, rows), rows, { about, filter });
}

/** A result has shadow prices only up to some size. Past that it has the duals, and a row's curve gives its price. */
function priceColumns(hasPrices, tracer, open) {
  const traced = (row) =>
    tracer.cell("constraint", row.name, ({ shadow_price: price }) =>
      price ? shadowPrice(price) : shortcut("find", "Trace its curve", open(row)),
    );
  const range = (row, show) => show(ends(row.rhs_range), activeLimit(row));
  return [
    !hasPrices && {
      title: "Dual",
      kind: "number",
      needs: "dual",
      hint: "One of the valid multipliers. At a degenerate optimum the true price may differ",
      cell: (row) => number(row.dual),
    },
    (hasPrices || tracer) && {
      title: "Shadow price",
      kind: "number",
      hint: "How the objective changes for each unit that the limit rises",
      cell: (row) => (hasPrices ? row.shadow_price && shadowPrice(row.shadow_price) : traced(row)),
    },
    ...rangeColumns("limit", "this basis stays optimal", range, "rhs_range"),
  ];
}

function unitColumns(tracer, open) {
  const signed = (change) => (Number.isFinite(change) ? `${change > 0 ? "+" : ""}${number(change)}` : "infeasible");
  const column = (title, fact) => ({
    title,
    kind: "number",
    hint: "How the true optimum changes, with the integers free",
    cell: (row) =>
      tracer.cell("constraint", row.name, (found) =>
        found[fact] == null ? shortcut("find", "Trace its curve", open(row)) : signed(found[fact]),
      ),
  });
  return tracer ? [column("One more unit", "more"), column("One unit less", "less")] : [];
}

/** At a degenerate optimum the slope differs on the two sides of a limit, and both are shown. */
function shadowPrice({ increase, decrease }) {
  if (increase != null && decrease != null && near(increase, decrease)) return number(increase);
  const side = (slope, way) => html("div", number(slope) ?? "infeasible", html("span.muted.small", ` ${way}`));
  return [side(increase, "up"), side(decrease, "down")];
}

const ends = (range) => range && { lower: range.lower ?? -Infinity, upper: range.upper ?? Infinity };

/** A range as spreadsheets give it, and as a picture. `cell(row, show)` calls `show` with a range and the present value. */
function rangeColumns(noun, condition, cell, needs) {
  const column = (title, kind, hint, show) => ({
    title,
    kind,
    needs,
    hint: `${hint} while ${condition}`,
    cell: (row) => cell(row, (range, now) => (range && Number.isFinite(now) ? show(range, now) : null)),
  });
  const room = ({ isWhole }, from, to) =>
    (isWhole === false && Number.isFinite(to - from) ? "≥ " : "") + number(near(from, to) ? 0 : Math.max(0, to - from));
  return [
    column("Allowable increase", "number", `How far the ${noun} may rise`, (range, now) =>
      room(range, now, range.upper),
    ),
    column("Allowable decrease", "number", `How far the ${noun} may fall`, (range, now) =>
      room(range, range.lower, now),
    ),
    column(`${words(noun)} range`, "centred minor", `Where the ${noun} may lie`, interval),
  ];
}

/** A dimension line, as on a drawing: a bar at each end that it has, and a pointer at the present value. */
function interval({ lower, upper }, current) {
  const line = html("span.interval");
  line.classList.toggle("open-below", lower === -Infinity);
  line.classList.toggle("open-above", upper === Infinity);
  line.style.setProperty("--at", placeOnLine(lower, upper, current));
  const label = `${number(lower)} to ${number(upper)}, now ${number(current)}`;
  return html(
    "div.range",
    { role: "img", "aria-label": label, title: label },
    html("span", number(lower, 5)),
    line,
    html("span", number(upper, 5)),
  );
}

/** From 0 to 1. An endless line has no scale, so the pointer is on an end or in the middle. */
function placeOnLine(lower, upper, current) {
  if (lower === upper) return 0.5;
  if (Number.isFinite(upper - lower)) return Math.min(1, Math.max(0, (current - lower) / (upper - lower)));
  return near(lower, current) ? 0 : near(upper, current) ? 1 : 0.5;
}
