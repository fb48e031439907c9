// A job's model, with every limit a number: an infinity where there is none.

import { fetchPart } from "./api.js";

export async function fetchModel(id, signal) {
  const problem = await (await fetchPart(id, "/problem", { format: "json" }, signal)).json();
  const isQuadratic = Object.keys(problem.quadratic_terms ?? {}).length > 0;
  const { logic = [], objectives = [] } = problem;
  return {
    sense: problem.sense ?? "minimize",
    constant: problem.objective_constant ?? 0,
    isQuadratic,
    isPlain: !isQuadratic && !logic.length && !objectives.length, // Only then are there ranges, curves and steps.
    logic,
    objectives,
    variables: problem.variables.map(variable),
    constraints: (problem.constraints ?? []).map(({ name, terms, lower, upper, equals }) => ({
      name,
      terms: new Map(Object.entries(terms)),
      lower: equals ?? lower ?? -Infinity,
      upper: equals ?? upper ?? Infinity,
    })),
  };
}

function variable({ name, cost = 0, lower = 0, upper, type = "continuous" }) {
  return {
    name,
    cost,
    lower: lower ?? -Infinity,
    upper: upper ?? (type === "binary" ? 1 : Infinity),
    integer: type !== "continuous",
  };
}
