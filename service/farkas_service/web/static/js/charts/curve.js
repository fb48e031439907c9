// The optimal objective as one limit or one cost moves.

import { number } from "../format.js";
import { chart, extent } from "./chart.js";

/** The curve's straight pieces in order, with what lies past its two ends. */
export function pieces({ points, below, above }) {
  const inner = points.slice(1).map((end, index) => {
    const start = points[index];
    return {
      from: start.at,
      to: end.at,
      kind: "linear",
      slope: (end.objective - start.objective) / (end.at - start.at),
    };
  });
  const beyond = ({ kind, slope }) => ({ kind, slope: kind === "linear" ? slope : null });
  return [
    { from: -Infinity, to: points[0].at, ...beyond(below) },
    ...inner,
    { from: points.at(-1).at, to: Infinity, ...beyond(above) },
  ];
}

export function curveChart(curve, objective, subject) {
  const bends = curve.points.map((point) => [point.at, point.objective]);
  const x = extent([curve.current, ...bends.map(([at]) => at)], 0.2);
  const ends = [
    { ...curve.below, bend: bends[0], edge: x[0] },
    { ...curve.above, bend: bends.at(-1), edge: x[1] },
  ];
  const [before, after] = ends.map(({ kind, slope, bend, edge }) =>
    kind === "linear" ? [[edge, bend[1] + slope * (edge - bend[0])]] : [],
  );
  const line = [...before, ...bends, ...after];
  const y = extent([objective, ...line.map(([, value]) => value)], 0.1);
  const barred = ends.filter(({ kind }) => kind === "infeasible" || kind === "unbounded");
  const now = [curve.current, objective];

  const drawing = chart(`The optimal objective against the ${subject}`, 280);
  drawing.show({
    x,
    y,
    names: [subject, "objective"],
    legend: { "Optimal objective": "main", Now: "here" },
    marks: (pen) => [
      barred.map(({ kind, bend: [at], edge }) => [
        pen.area("barred", [
          [at, y[0]],
          [edge, y[0]],
          [edge, y[1]],
          [at, y[1]],
        ]),
        pen.tag("conflict", [[(at + edge) / 2, (y[0] + y[1]) / 2]], kind),
      ]),
      pen.line("main", line),
      bends.map((bend) => pen.dot("main", bend, 3.5, `${number(bend[1])} at ${number(bend[0])}`)),
      pen.dot("here", now, 6.5, `${number(objective)} at ${number(curve.current)}`),
    ],
  });
  return drawing.element;
}
