// A model of two variables: its feasible region, a level line of its objective, and a method's path and cuts.

import { number } from "../format.js";
import { chart, extent, shortened } from "./chart.js";
import {
  between,
  clip,
  contains,
  crossings,
  dot,
  edgeWithin,
  excess,
  exit,
  modelHalfSpaces,
  rectangle,
  scaled,
} from "./geometry.js";

const MAX_LINES = 60; // With more, only the region is drawn, and the view is fitted to the known points.
const MAX_LATTICE_POINTS = 1200;
const SAME_LINE = 1e-6; // Of the view's size.
const TAG_PLACES = [0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92]; // Shares of the way along a line.

/**
 * The view holds the region's corners and all `landmarks`, and stays still from one `show` to the next.
 * `show` takes `{ here, path, guide, cuts, branches, ray, conflict }`, all optional; cuts and branches are half-planes.
 */
export function regionChart(model, landmarks, { height }) {
  const names = model.variables.map((variable) => variable.name);
  const planes = modelHalfSpaces(model);
  const lines = planes.length <= MAX_LINES ? planes : [];
  const [x, y] = view(lines, landmarks);
  const frame = rectangle(x, y);
  const lattice = latticePoints(model, x, y);
  const costs = model.variables.map((variable) => variable.cost);
  const drawing = chart(`The feasible region, in ${names[0]} and ${names[1]}`, height);

  function show({ here, path = [], guide, cuts = [], branches = [], ray, conflict }) {
    const all = [...planes, ...cuts, ...branches];
    const region = clip(frame, all);
    const level = here && !model.isQuadratic && costs.some(Boolean) && { normal: costs, limit: dot(costs, here) };
    const clashes = ({ name, variable, side }) =>
      conflict?.constraints.includes(name) ||
      conflict?.bounds.some((bound) => bound.variable === variable && bound.side === side);
    const edges = [
      ...lines
        .filter((plane) => plane.name != null || clashes(plane))
        .map((plane) => [clashes(plane) ? "conflict" : "limit", plane]),
      ...cuts.map((plane) => ["cut", plane]),
      ...branches.map((plane) => ["branch", plane]),
    ]
      .map(([kind, plane]) => ({ kind, ...plane, ends: edgeWithin(frame, plane) }))
      .filter(({ ends }) => ends.length === 2);

    const marks = (pen) => [
      edges.map(({ kind, ends }) => pen.line(kind, ends)),
      cuts.length + branches.length > 0 && pen.area("allowed", clip(frame, planes)),
      pen.area("region", region),
      outline(region, [x, y]).map((side) => pen.line("region", side)),
      edges.map(({ kind, ends, normal }) => kind === "conflict" && pen.fringe(kind, ends, normal)),
      lattice.map((point) =>
        all.every((plane) => contains(plane, point)) ? pen.dot("lattice", point, 2.6) : pen.dot("outside", point, 1.5),
      ),
      level && pen.line("level", edgeWithin(frame, level)),
      ray && pen.line("path", [here, exit(here, ray, [x, y])]),
      guide && pen.line("second", guide),
      pen.line("path", path),
      path.map((point) => pen.dot("path", point, 3.5)),
      here && [
        pen.dot("here", here, 6.5),
        pen.tag("here", [here], `(${here.map((value) => number(value, 4)).join(", ")})`, { aside: true }),
      ],
      edges.map(
        ({ kind, name, ends }) => name != null && pen.tag(kind, tagPlaces(ends, all, [x, y]), shortened(name, 16)),
      ),
    ];
    const legend = {
      Feasible: region.length > 0 && "region",
      "Level line": level && "level",
      "Central path": guide && "second",
      Path: path.length > 1 && "path",
      Ray: ray && "path",
      "Integer points": lattice.length > 0 && "lattice",
      Cuts: cuts.length > 0 && "cut",
      Branches: branches.length > 0 && "branch",
      "In conflict, hatched on the side that each allows": conflict && "conflict",
    };
    drawing.show({ x, y, names, marks, legend });
  }
  return { element: drawing.element, show };
}

/** Spans for the two axes. An empty region has no corners, so near misses stand in; an open one gets more room. */
function view(planes, landmarks) {
  const all = crossings(planes);
  const corners = all.filter((point) => planes.every((plane) => contains(plane, point)));
  const points = [...(corners.length ? corners : nearMisses(all, planes)), ...landmarks].filter((point) =>
    point.every(Number.isFinite),
  );
  const spans = (spare) =>
    [0, 1].map((axis) => extent(points.length ? points.map((point) => point[axis]) : [0], spare));
  const [tight, wide] = [spans(0.12), spans(0.45)];
  const region = clip(rectangle(...wide), planes);
  return tight.map(([low, high], axis) => [
    region.some((point) => point[axis] < low) ? wide[axis][0] : low,
    region.some((point) => point[axis] > high) ? wide[axis][1] : high,
  ]);
}

/** On each line, the crossings that break the fewest limits. */
function nearMisses(points, planes) {
  const broken = points.map((point) => planes.filter((plane) => !contains(plane, point)).length);
  return planes.flatMap((plane) => {
    const opposite = { normal: scaled(plane.normal, -1), limit: -plane.limit };
    const onLine = [...points.keys()].filter((k) => contains(plane, points[k]) && contains(opposite, points[k]));
    const fewest = Math.min(...onLine.map((k) => broken[k]));
    return onLine.filter((k) => broken[k] === fewest).map((k) => points[k]);
  });
}

/** A region's sides, but not those where the view cuts it off. */
function outline(region, spans) {
  const sides = region.map((corner, index) => [corner, region.at(index - 1)]);
  return sides.filter(
    ([from, to]) => !spans.some((span, axis) => from[axis] === to[axis] && span.includes(from[axis])),
  );
}

/** Places on a line for its name, those furthest from any other line first. */
function tagPlaces(ends, planes, [x, y]) {
  const distance = (plane, point) =>
    Math.abs(excess(plane, point)) / Math.hypot(plane.normal[0] * (x[1] - x[0]), plane.normal[1] * (y[1] - y[0]));
  const others = planes.filter((plane) => ends.some((end) => distance(plane, end) > SAME_LINE));
  const room = (point) => others.reduce((least, plane) => Math.min(least, distance(plane, point)), 1);
  return TAG_PLACES.map((share) => between(...ends, share)).sort((p, q) => room(q) - room(p));
}

function latticePoints(model, x, y) {
  if (!model.variables.every((variable) => variable.integer)) return [];
  const sizes = [x, y].map(([low, high]) => Math.floor(high) - Math.ceil(low) + 1);
  if (Math.min(...sizes) < 1 || sizes[0] * sizes[1] > MAX_LATTICE_POINTS) return [];
  const [xs, ys] = [x, y].map(([low], axis) =>
    Array.from({ length: sizes[axis] }, (_, index) => Math.ceil(low) + index),
  );
  return xs.flatMap((across) => ys.map((up) => [across, up]));
}
