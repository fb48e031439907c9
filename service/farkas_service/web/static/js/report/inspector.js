// The dialog for one constraint or variable: its curve, and a what-if.

import { ask } from "../api.js";
import { curveChart, pieces } from "../charts/curve.js";
import { fill, html } from "../dom.js";
import { limits, number } from "../format.js";
import { alertBox, attempt } from "../parts.js";
import { dataTable } from "./table.js";
import { whatIf } from "./what-if.js";

const MOST_PIECES = 200; // In the table. The drawing has them all.
const PIECE_COLUMNS = [
  { title: "From", cell: (piece) => number(piece.from) },
  { title: "To", cell: (piece) => number(piece.to) },
  {
    title: "Objective, per unit",
    kind: "number",
    cell: (piece) => number(piece.slope) ?? piece.kind.replace("_", " "),
  },
];

/** `kind` is "constraint" or "variable". The dialog closes when the view that opened it does. */
export function inspect(job, kind, item, viewSignal) {
  const closed = new AbortController();
  const subject = kind === "variable" ? "cost" : "limit";
  const curve =
    job.result.status === "optimal" &&
    html("div.stack.tight", html("p.empty", { role: "status" }, "Tracing the curve…"));
  const about = `The optimal objective as its ${subject} moves${job.result.integers_fixed ? ", with the integers fixed at the answer" : ""}.`;
  const dialog = html(
    "dialog.wide",
    { "aria-label": item.name },
    html(
      "div.stack",
      html(
        "div.view-head",
        html("div", html("h1", item.name), curve && html("p.muted.small", about)),
        html("button", { onclick: () => dialog.close() }, "Close"),
      ),
      curve,
      whatIfForm(job, kind, item),
    ),
  );
  dialog.addEventListener("close", () => {
    closed.abort();
    dialog.remove();
  });
  viewSignal.addEventListener("abort", () => dialog.close(), { signal: closed.signal });
  document.body.append(dialog);
  dialog.showModal();

  if (!curve) return;
  ask({ from_job: job.id, curves: [{ [kind]: item.name }], options: { sensitivity: "none" } }, closed.signal).then(
    (result) => fill(curve, curveView(result, `${subject} of ${item.name}`)),
    (error) => fill(curve, alertBox(error.message)),
  );
}

function curveView({ curves: [curve], warnings, objective }, subject) {
  if (!curve?.points.length) return html("p.notice", ["There is no curve.", ...warnings].join(" "));
  const table = dataTable("Pieces of the curve", PIECE_COLUMNS, pieces(curve).slice(0, MOST_PIECES));
  return [curveChart(curve, objective, subject), html("details", html("summary.small.muted", "Its pieces"), table)];
}

function whatIfForm(job, kind, item) {
  const noun = kind === "variable" ? "bound" : "limit";
  const equation = kind === "constraint" && item.lower === item.upper;
  const titles = equation
    ? { equals: "Equals" }
    : { ...(kind === "variable" && { cost: "Cost" }), lower: `Lower ${noun}`, upper: `Upper ${noun}` };
  const field = ([name, title]) => {
    const [value, required] = [item[name] ?? item.lower, name === "cost" || name === "equals"];
    return html(
      "label",
      title,
      html("input", {
        name,
        type: "number",
        step: "any",
        required,
        placeholder: "None",
        value: Number.isFinite(value) && value,
      }),
    );
  };

  const alert = alertBox();
  const solve = ({ target: form }) => {
    const edited = Object.keys(titles)
      .map((name) => form.elements[name])
      .filter((input) => input.value !== input.defaultValue);
    if (!edited.length) throw new Error("Change a number first.");
    const change = Object.fromEntries(
      edited.map((input) => [input.name, input.value === "" ? null : input.valueAsNumber]),
    );
    return whatIf(job, { [`${kind}s`]: { [item.name]: change } }, `${item.name} ${describe(item, change)}`);
  };
  return html(
    "form.stack.tight",
    { onsubmit: attempt(alert, solve) },
    html("h2", "What if it were different?"),
    html("div.fields", Object.entries(titles).map(field), html("button.primary", "Solve the what-if")),
    alert,
  );
}

function describe(item, { cost, ...change }) {
  const { lower, upper, equals } = { ...item, ...change };
  const bounds =
    Object.keys(change).length > 0 &&
    limits({ lower: equals ?? lower ?? -Infinity, upper: equals ?? upper ?? Infinity });
  return [cost != null && `costs ${number(cost)}`, bounds === "none" ? "unlimited" : bounds].filter(Boolean).join(", ");
}
