// The iterates of the interior-point method so far: the objective and the duals' bound, closing in on each other.

import { minus } from "../format.js";
import { dataTable } from "../report/table.js";

const FIELDS = { Step: "step", Objective: "objective", Bound: "bound", Gap: "gap" };
const COLUMNS = Object.entries(FIELDS).map(([title, field]) => ({
  title,
  kind: "number",
  cell: (row) => minus(row[field] ?? ""),
}));

export function gapTable(iterates) {
  const rows = iterates.map((iterate, index) => ({ ...iterate, step: String(index + 1) }));
  return dataTable("The gap", COLUMNS, rows);
}
