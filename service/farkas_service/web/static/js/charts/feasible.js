// The drawing of a model's feasible set, for the sizes that have one.

import { modelHalfSpaces } from "./geometry.js";
import { MAX_FACES, polytopeChart } from "./polytope.js";
import { regionChart } from "./region.js";

/** A `regionChart` for two variables, a `polytopeChart` for three, and otherwise null. */
export function feasibleChart(model, landmarks, size) {
  if (model.variables.length === 2) return regionChart(model, landmarks, size);
  const isSolid = model.variables.length === 3 && modelHalfSpaces(model).length <= MAX_FACES;
  return isSolid ? polytopeChart(model, landmarks, { height: size.height + 40 }) : null;
}
