// Half-spaces normal·p ≤ limit in two or three dimensions, and the polygons that they cut out. It is only for drawing.

const TOLERANCE = 1e-9; // Relative. It lets an equation's two halves leave a flat region between them.

export const dot = (u, v) => u.reduce((total, entry, axis) => total + entry * v[axis], 0);
export const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
export const scaled = (vector, factor) => vector.map((entry) => entry * factor);
export const between = (from, to, share) => from.map((start, axis) => start + share * (to[axis] - start));
export const excess = ({ normal, limit }, point) => dot(normal, point) - limit;

/** A half-space may allow a further `slack`. */
export function contains(plane, point) {
  const size = dot(plane.normal.map(Math.abs), point.map(Math.abs)) + Math.abs(plane.limit);
  return excess(plane, point) <= TOLERANCE * size + (plane.slack ?? 0);
}

export const rectangle = (x, y) => [
  [x[0], y[0]],
  [x[1], y[0]],
  [x[1], y[1]],
  [x[0], y[1]],
];

/** The half-spaces of lower ≤ normal·p ≤ upper, each with the fields of `about`. */
export function halfSpaces(normal, { lower, upper }, about = {}) {
  return [
    { normal, limit: upper, side: "upper", ...about },
    { normal: scaled(normal, -1), limit: -lower, side: "lower", ...about },
  ].filter(({ limit }) => Number.isFinite(limit));
}

/** Those of a model: a constraint's have its `name`, and a bound's have its `variable`. */
export function modelHalfSpaces({ variables, constraints }) {
  const normal = (terms) => variables.map(({ name }) => terms.get(name) ?? 0);
  return [
    ...constraints.flatMap((row) => halfSpaces(normal(row.terms), row, { name: row.name })),
    ...variables.flatMap((each) => halfSpaces(normal(new Map([[each.name, 1]])), each, { variable: each.name })),
  ];
}

/** Where the edges of some half-planes meet, two at a time, or the faces of some half-spaces, three at a time. */
export function crossings(planes) {
  const found = [];
  planes.forEach((p, i) =>
    planes.slice(0, i).forEach((q, j) => {
      if (p.normal.length === 3) found.push(...planes.slice(0, j).map((r) => meeting(p, q, r)));
      else found.push(meeting(...[p, q].map(raised), { normal: [0, 0, 1], limit: 0 })?.slice(0, 2));
    }),
  );
  return found.filter(Boolean);
}

const raised = ({ normal, limit }) => ({ normal: [...normal, 0], limit });

/** The point on three planes, by Cramer's rule; null if they have no single one. */
function meeting(p, q, r) {
  const adjugate = [cross(q.normal, r.normal), cross(r.normal, p.normal), cross(p.normal, q.normal)];
  const determinant = dot(p.normal, adjugate[0]);
  if (Math.abs(determinant) <= TOLERANCE * dot(p.normal.map(Math.abs), adjugate[0].map(Math.abs))) return null;
  const limits = [p.limit, q.limit, r.limit];
  const column = (axis) => adjugate.map((row) => row[axis]);
  return [0, 1, 2].map((axis) => dot(limits, column(axis)) / determinant);
}

/** The points at which a polygon's sides, in order, stay in a half-space or cross its boundary. */
function walk(polygon, plane) {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const kept = contains(plane, from) ? [{ point: from }] : [];
    if (contains(plane, from) === contains(plane, to)) return kept;
    const share = excess(plane, from) / (excess(plane, from) - excess(plane, to));
    return [...kept, { point: between(from, to, Math.min(1, Math.max(0, share))), crossing: true }];
  });
}

/** The part of a convex polygon that lies in all the half-spaces (Sutherland–Hodgman clipping). */
export const clip = (polygon, planes) =>
  planes.reduce((rest, plane) => walk(rest, plane).map(({ point }) => point), polygon);

/** The two ends of a half-plane's edge inside a convex polygon, or none if it misses. */
export const edgeWithin = (polygon, plane) =>
  walk(polygon, plane)
    .filter(({ crossing }) => crossing)
    .map(({ point }) => point);

/** Where a ray leaves the box that has these spans. */
export function exit(from, direction, spans) {
  const reach = Math.min(
    ...direction.map((rate, axis) => (rate ? (spans[axis][rate > 0 ? 1 : 0] - from[axis]) / rate : Infinity)),
  );
  return from.map((start, axis) => start + reach * direction[axis]);
}
