// The optimal objective as one limit or one cost moves.

import { number } from "../format.js";
import { along, objectiveAt, stretches } from "../report/curves.js";
import { chart, extent } from "./chart.js";
import { rectangle } from "./geometry.js";

const MAX_DOTS = 120; // More would hide the line.

/** `show` takes a curve, and the span of its limit or cost to draw. */
export function curveChart(subject, sense) {
  const drawing = chart(`The optimal objective against the ${subject}`, 280);

  function show(curve, x) {
    const inView = stretches(curve)
      .filter(({ from, to }) => to >= x[0] && from <= x[1])
      .map((part) => ({ part, ends: [Math.max(part.from, x[0]), Math.min(part.to, x[1])] }));
    const lines = inView
      .filter(({ part }) => part.kind === "linear")
      .map(({ part, ends }) => ends.map((at) => [at, along(part, at)]));
    const barred = inView.filter(({ part, ends }) => part.kind !== "linear" && ends[0] < ends[1]);
    const now = [curve.current, objectiveAt(curve, curve.current, sense)];
    const showsNow = x[0] <= now[0] && now[0] <= x[1] && Number.isFinite(now[1]);
    const y = extent(lines.length ? lines.flat().map(([, value]) => value) : [0], 0.1);
    const points = curve.points.filter(({ at }) => x[0] <= at && at <= x[1]);
    // At a jump, the end that does not hold is drawn hollow.
    const holds = ({ at, objective }) => number(objectiveAt(curve, at, sense) ?? objective, 9) === number(objective, 9);

    drawing.show({
      x,
      y,
      names: [subject, "objective"],
      legend: {
        "Optimal objective": "main",
        Now: showsNow && "here",
        "No optimum": barred.some(({ part }) => part.kind !== "not traced") && "conflict region",
      },
      marks: (pen) => [
        barred.map(({ part, ends }) => pen.area(part.kind === "not traced" ? "unknown" : "barred", rectangle(ends, y))),
        lines.map((line) => pen.line("main", line)),
        barred.map(({ part, ends }) => {
          const isWide = ends[1] - ends[0] > (x[1] - x[0]) / 8;
          const middle = [(ends[0] + ends[1]) / 2, (y[0] + y[1]) / 2];
          return isWide && pen.tag(part.kind === "not traced" ? "limit" : "conflict", [middle], part.kind);
        }),
        (points.length <= MAX_DOTS ? points : []).map((point) => {
          const title = holds(point) && `${number(point.objective)} at ${number(point.at)}`;
          return pen.dot(title ? "main" : "hollow", [point.at, point.objective], 3.5, title);
        }),
        showsNow && pen.dot("here", now, 6.5, `${number(now[1])} at ${number(now[0])}`),
      ],
    });
  }
  return { element: drawing.element, show };
}
