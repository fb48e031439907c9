// Half-planes a·x + b·y ≤ c, and the polygons that they cut out. It is all for drawing: no answer rests on it.

const TOLERANCE = 1e-9; // Relative. It lets an equation's two halves leave a segment between them.

const excess = ({ a, b, c }, [x, y]) => a * x + b * y - c;

export const contains = (plane, point) =>
  excess(plane, point) <= TOLERANCE * (Math.abs(plane.a * point[0]) + Math.abs(plane.b * point[1]) + Math.abs(plane.c));

export const between = (from, to, share) => from.map((start, axis) => start + share * (to[axis] - start));

export const rectangle = (x, y) => [
  [x[0], y[0]],
  [x[1], y[0]],
  [x[1], y[1]],
  [x[0], y[1]],
];

/** The half-planes of lower ≤ a·x + b·y ≤ upper. */
export function halfPlanes([a, b], { lower, upper }, name = null) {
  return [
    { a, b, c: upper, name },
    { a: -a, b: -b, c: -lower, name },
  ].filter(({ c }) => Number.isFinite(c));
}

/** Where the edges of some half-planes meet, two at a time. */
export function crossings(planes) {
  return planes.flatMap((p, index) =>
    planes.slice(0, index).flatMap((q) => {
      const determinant = p.a * q.b - p.b * q.a;
      if (Math.abs(determinant) <= TOLERANCE * Math.abs(p.a * q.b)) return [];
      return [[(p.c * q.b - p.b * q.c) / determinant, (p.a * q.c - p.c * q.a) / determinant]];
    }),
  );
}

/** The points at which a polygon's sides, in order, stay in a half-plane or cross its edge. */
function walk(polygon, plane) {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const kept = contains(plane, from) ? [{ point: from }] : [];
    if (contains(plane, from) === contains(plane, to)) return kept;
    const share = excess(plane, from) / (excess(plane, from) - excess(plane, to));
    return [...kept, { point: between(from, to, Math.min(1, Math.max(0, share))), crossing: true }];
  });
}

export const clip = (polygon, planes) =>
  planes.reduce((rest, plane) => walk(rest, plane).map(({ point }) => point), polygon);

/** The two ends of a half-plane's edge inside a convex polygon, or none if it misses. */
export const edgeWithin = (polygon, plane) =>
  walk(polygon, plane)
    .filter(({ crossing }) => crossing)
    .map(({ point }) => point);
