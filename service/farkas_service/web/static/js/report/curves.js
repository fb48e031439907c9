// What a curve says: the objective at a place, the slopes beside the present one, and how long a plan lasts.

import { near } from "../format.js";

const ROUNDING = 1e-13; // A piece whose ends differ by this share is flat.

/** The objective at a place on a straight stretch. */
export const along = ({ anchor, slope }, at) => anchor.objective + slope * (at - anchor.at);

/**
 * The whole axis in order, as `{ from, to, kind }`. The kind is "linear", "infeasible", "unbounded" or "not traced".
 * A linear stretch also has an `anchor` point, a `slope`, and the integers that are `changed` on it.
 */
export function stretches({ pieces, below, above }) {
  const all = [];
  for (const { from, to, start, end, changed } of pieces) {
    if (all.length && all.at(-1).to < from) all.push({ from: all.at(-1).to, to: from, kind: "infeasible" });
    const slope = to > from && Math.abs(end - start) > ROUNDING * Math.abs(start) ? (end - start) / (to - from) : 0;
    all.push({ from, to, kind: "linear", anchor: { at: from, objective: start }, slope, changed });
  }
  if (!all.length) return [{ from: -Infinity, to: Infinity, kind: below.kind.replace("_", " ") }];

  const beyond = ({ kind, slope }, last, at) => ({
    kind: kind.replace("_", " "),
    ...(kind === "linear" && { anchor: { at, objective: along(last, at) }, slope, changed: last.changed }),
  });
  const [first, last] = [all[0], all.at(-1)];
  all.unshift({ from: -Infinity, to: first.from, ...beyond(below, first, first.from) });
  all.push({ from: last.to, to: Infinity, ...beyond(above, last, last.to) });
  if (isContinued(first, below)) all.splice(0, 2, { ...all[0], to: first.to });
  if (isContinued(all.at(-2), above)) all.splice(-2, 2, { ...all.at(-1), from: all.at(-2).from });
  return all;
}

const isContinued = (stretch, end) => end.kind === "linear" && near(stretch.slope, end.slope);

/** A number; or Infinity where the model has no optimum; or null where the curve does not tell. */
export function objectiveAt(curve, at, sense) {
  const here = stretches(curve).filter(({ from, to }) => from <= at && at <= to);
  const values = here.filter(({ kind }) => kind === "linear").map((stretch) => along(stretch, at));
  const isOpen = curve.unsettled.some(({ from, to }) => (from ?? -Infinity) <= at && at <= (to ?? Infinity));
  if (isOpen) return null;
  if (values.length) return sense === "maximize" ? Math.max(...values) : Math.min(...values);
  return here.some(({ kind }) => kind === "not traced") ? null : Infinity;
}

/** The change in the objective if the limit moves by `step`, with Infinity and null as in `objectiveAt`. */
export function effectOf(curve, step, sense) {
  const [now, then] = [0, step].map((move) => objectiveAt(curve, curve.current + move, sense));
  if (now == null || then == null) return null;
  return Number.isFinite(then) && near(now, then) ? 0 : then - now;
}

/** A linear program's shadow price, from a curve that was asked for at the present limit alone; otherwise null. */
export function shadowPriceOf({ current, points, below, above }) {
  const isKnown = ({ kind, slope }) => kind === "infeasible" || slope != null;
  if (points.length !== 1 || points[0].at !== current || ![below, above].every(isKnown)) return null;
  return { increase: above.slope, decrease: below.slope };
}

/** The costs around the present one for which no integer changes; null if the curve does not tell. */
export function lastingRange(curve) {
  const all = stretches(curve);
  const isHere = ({ from, to }) => from <= curve.current && curve.current <= to;
  const keepsPlan = (stretch) => stretch?.changed && Object.keys(stretch.changed).length === 0;
  let first = all.findIndex((stretch) => isHere(stretch) && keepsPlan(stretch));
  if (first < 0) {
    const isKnown = all.filter(isHere).every(({ kind }) => kind !== "not traced");
    return isKnown ? { lower: curve.current, upper: curve.current, isWhole: false } : null;
  }
  let last = first;
  while (keepsPlan(all[first - 1])) first--;
  while (keepsPlan(all[last + 1])) last++;
  const isWhole = [all[first - 1], all[last + 1]].every((next) => next?.kind !== "not traced");
  return { lower: all[first].from, upper: all[last].to, isWhole };
}
