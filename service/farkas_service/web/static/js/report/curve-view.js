// One curve with its zoom, what it says in words, and its pieces.

import { extent } from "../charts/chart.js";
import { curveChart } from "../charts/curve.js";
import { fill, html, say } from "../dom.js";
import { near, number } from "../format.js";
import { alertBox, attempt } from "../parts.js";
import { along, stretches } from "./curves.js";
import { dataTable } from "./table.js";

const MAX_PIECES = 200; // In the table. The drawing has them all.
const MAX_CHANGES = 6; // Named for one piece.
const FIRST_REACH = { linear: 0.5, integer: 0.2 }; // The first view, to each side, as a share of the present value.
const MIN_SPAN = 1e-7; // Of the view, as a share of its place: the axis has no more digits.

/** `noun` is what moves: "limit", "cost" or "profit". `current` is its value now. */
export function curveView(tracer, { kind, name, noun, current }, signal) {
  const chart = curveChart(`${noun} of ${name}`, tracer.sense);
  const [notes, table, alert] = [html("div.stack.tight"), html("div"), alertBox()];
  const status = html("p.muted.small", { role: "status" });
  // Each piece of an integer model's limit takes a search, so only what is in view is traced.
  const isCostly = tracer.isInteger && kind === "constraint";
  let [curve, traced, view] = [null, null, null];

  async function trace(span) {
    say(status, "Tracing the curve…");
    try {
      const [from, to] = span.map((end) => (Number.isFinite(end) ? end : undefined));
      // The slopes beside one point are exact, where those of short pieces would lose digits.
      const price = kind === "constraint" && !tracer.isInteger ? [{ [kind]: name, from: current, to: current }] : [];
      const { curves, warnings } = await tracer.trace([...price, { [kind]: name, from, to }], signal);
      const missing = warnings.filter((text) => /curves/i.test(text));
      if (!curves.length) throw new Error(["There is no curve.", ...missing].join(" "));
      [curve, traced] = [curves.at(-1), span];
      const sentences = meaning(tracer.found[kind].get(name), name, noun);
      fill(
        notes,
        sentences && html("p.notice.good", sentences),
        missing.map((text) => html("p.notice", text)),
      );
    } finally {
      say(status, null);
    }
  }

  async function look(span) {
    if (span[0] < traced[0] || span[1] > traced[1]) await trace(span);
    view = span;
    chart.show(curve, view);
    const inView = stretches(curve).filter(({ from, to }) =>
      from === to ? view[0] <= from && to <= view[1] : view[0] < to && from < view[1],
    );
    fill(table, dataTable("Pieces of the curve", columns(tracer.isInteger, inView), inView.slice(0, MAX_PIECES)));
  }

  /** The present value keeps its place on the screen. */
  function zoom(factor) {
    const span = view.map((end) => current + factor * (end - current));
    return span[1] - span[0] > MIN_SPAN * Math.abs(current) && look(span);
  }

  async function showAll() {
    if (traced.some(Number.isFinite)) await trace([-Infinity, Infinity]);
    await look(extent([current, ...curve.points.map(({ at }) => at)], 0.1));
  }

  const button = (title, action) => html("button", { onclick: attempt(alert, action) }, title);
  const zooms = [button("Zoom in", () => zoom(0.5)), button("Zoom out", () => zoom(2)), button("Whole curve", showAll)];
  const drawn = html(
    "div.stack.tight",
    { hidden: true },
    chart.element,
    html("div.actions", zooms),
    html("details", html("summary.small.muted", "The pieces in view"), table),
  );

  async function open() {
    const reach = tracer.isQuick ? Math.max(2, Math.round(FIRST_REACH.integer * Math.abs(current))) : 1;
    await trace(isCostly ? [current - reach, current + reach] : [-Infinity, Infinity]);
    drawn.hidden = false;
    await look(isCostly ? traced : firstView(curve));
  }
  open().catch((error) => say(alert, error.message));
  return html("div.stack.tight", notes, drawn, status, alert);
}

/** Around the present value. If that is zero it gives no scale, so the nearest bend does. */
function firstView({ current, points }) {
  const distances = points.map(({ at }) => Math.abs(at - current)).filter(Boolean);
  const nearest = distances.length ? distances.reduce((a, b) => Math.min(a, b)) : 1;
  const reach = FIRST_REACH.linear * Math.abs(current) || 2 * nearest;
  return [current - reach, current + reach];
}

function meaning({ shadow_price: price, more, less, lasting }, name, noun) {
  if (price) {
    const [up, down] = [price.increase, price.decrease].map((slope) => number(slope));
    if (up === down && up) return `The shadow price is ${up} per unit, up or down.`;
    const side = (slope, way) =>
      slope ? `The shadow price is ${slope} per unit going ${way}.` : `Any move ${way} makes the model infeasible.`;
    return `${side(up, "up")} ${side(down, "down")}`;
  }
  if (lasting) {
    const { lower, upper, isWhole } = lasting;
    if (lower === upper) return `At this ${noun} another plan is at least as good.`;
    const [from, to] = [lower, upper].map((end) => Number.isFinite(end) && number(end));
    const span = from ? `from ${from} ${to ? `to ${to}` : "upwards"}` : `up to ${to}`;
    const values = from || to ? `for a ${noun} ${span}` : `whatever the ${noun}`;
    return `The plan stays best ${values}${isWhole ? "" : ", and perhaps further"}.`;
  }
  const moves = [
    more != null && `One more unit of ${name} would ${effect(more)}.`,
    less != null && `One unit less would ${effect(less)}.`,
  ];
  return moves.filter(Boolean).join(" ") || null;
}

function effect(change) {
  if (!Number.isFinite(change)) return "make the model infeasible";
  return change === 0 ? "change nothing" : `${change > 0 ? "add" : "take off"} ${number(Math.abs(change))}`;
}

function columns(isInteger, parts) {
  const objective = (part) => {
    if (part.kind !== "linear") return part.kind;
    const [start, end] = [part.from, part.to].map((at) => (part.slope ? along(part, at) : part.anchor.objective));
    return start === end || near(start, end) ? number(start) : `${number(start)} to ${number(end)}`;
  };
  return [
    { title: "From", cell: ({ from }) => number(from) },
    { title: "To", cell: ({ to }) => number(to) },
    { title: "Objective", kind: "number", cell: objective },
    parts.some(({ slope }) => slope) && { title: "Per unit", kind: "number", cell: ({ slope }) => number(slope) },
    isInteger && { title: "Integers that change", kind: "prose", cell: ({ changed }) => changed && plan(changed) },
  ].filter(Boolean);
}

function plan(changed) {
  const all = Object.entries(changed).map(([name, value]) => `${name} = ${number(value)}`);
  const more = all.length - MAX_CHANGES;
  return all.slice(0, MAX_CHANGES).join(", ") + (more > 0 ? `, and ${number(more)} more` : "") || "none";
}
