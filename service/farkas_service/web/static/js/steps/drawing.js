// The drawing that goes with the frames of a model of two or three variables.

import { feasibleChart } from "../charts/feasible.js";
import { halfSpaces } from "../charts/geometry.js";
import { SIGNS, fractionValue, minus } from "../format.js";

/** Null if the model has no drawing. */
export function stepDrawing(model, frames, steps) {
  const inOrder = (values) => {
    const byName = new Map(Object.entries(values));
    return model.variables.map(({ name }) => fractionValue(byName.get(name) ?? "0"));
  };
  const planes = ({ terms, sign, limit }, name) => {
    const value = fractionValue(limit);
    return halfSpaces(
      inOrder(terms),
      sign === "<=" ? { lower: -Infinity, upper: value } : { lower: value, upper: Infinity },
      { name },
    );
  };
  const points = frames.map((frame, index) => {
    const values =
      (frame.node ?? frame.tableau ?? frame.iterates?.at(-1))?.point ??
      (index === frames.length - 1 && frame.inequalities && steps.values);
    return values ? inOrder(values) : null;
  });
  const nodes = new Map(frames.filter(({ node }) => node).map(({ node }) => [node.node, node]));
  const chart = feasibleChart(model, points.filter(Boolean), { height: 340 });
  if (!chart) return null;

  /** The bounds from a node up to the root. */
  function branches(node) {
    const found = [];
    for (; node?.branch; node = nodes.get(node.parent)) {
      const { terms, sign, limit } = node.branch;
      found.push(...planes(node.branch, `${Object.keys(terms)} ${SIGNS[sign]} ${minus(limit)}`));
    }
    return found;
  }

  function show(index) {
    const { node } = frames[index];
    chart.show({
      here: points[index],
      guide: steps.central_path?.map(inOrder),
      path: node ? [] : points.slice(0, index + 1).filter(Boolean),
      cuts: frames.slice(0, index + 1).flatMap(({ cut }) => (cut ? planes(cut.in_model, cut.in_model.label) : [])),
      branches: branches(node),
    });
  }
  return { element: chart.element, show };
}
