// The iterates of the interior-point method so far: the objective and the duals' bound, closing in on each other.

import { html } from "../dom.js";
import { minus } from "../format.js";
import { scroller } from "../parts.js";

const COLUMNS = { Objective: "objective", Bound: "bound", Gap: "gap", "Step length": "length" };

export function gapTable(iterates) {
  const headings = ["Step", ...Object.keys(COLUMNS)].map((title) => html("th.number", { scope: "col" }, title));
  const rows = iterates.map((iterate, index) =>
    html(
      "tr",
      html("th.number", { scope: "row" }, String(index + 1)),
      Object.values(COLUMNS).map((field) => html("td.number", minus(iterate[field] ?? ""))),
    ),
  );
  const label = "The gap";
  return scroller(label, html("table", { "aria-label": label }, html("thead", html("tr", headings)), html("tbody", rows)));
}
