// The answer: what was found, how it was checked, and the report.

import { feasibleChart } from "../charts/feasible.js";
import { html } from "../dom.js";
import { minus, number, objectiveText, percent, seconds } from "../format.js";
import { card, figures } from "../parts.js";
import { convergence } from "../progress.js";
import { diagnosis } from "./diagnosis.js";
import { inspect } from "./inspector.js";
import { logicCard, rankings } from "./logic.js";
import { constraintTable, variableTable } from "./sensitivity.js";
import { tableCard } from "./table.js";
import { Tracer, everyCurve } from "./tracer.js";
import { comparison } from "./what-if.js";

const MEANINGS = {
  infeasible: "No point meets every constraint.",
  unbounded: "The objective can improve without end.",
  time_limit: "The time limit came first.",
  iteration_limit: "The iteration limit came first.",
  node_limit: "The node limit came first.",
  solution_limit: "The solution limit came first.",
  cutoff: "No solution is better than the cutoff.",
  interrupted: "The solve was cancelled.",
  numerical_trouble: "No answer passed the check, so none is claimed.",
};
const CHECKS = {
  farkas_certificate: "the proof of infeasibility",
  logic: "the logical constraints",
  ray: "the ray",
  duality_gap: "the duality gap",
  objective: "the objective",
};
const SCENARIO_COLUMNS = [
  { title: "Scenario", cell: (row) => row.name },
  { title: "Status", cell: (row) => row.status.replaceAll("_", " ") },
  { title: "Objective", kind: "number", cell: (row) => objectiveText(row.objective) },
];
const MAX_CURVES_UNASKED = 30; // Of an integer model, which has no true prices and ranges without them.

export function answer(job, model, signal) {
  const { result } = job;
  const tracer = result.status === "optimal" && model.isPlain ? new Tracer(job, model) : null;
  const open = (kind, row) => inspect(job, model, tracer, kind, row, signal);
  const picture = drawing(result, model);
  const isSmall = model.variables.length + model.constraints.length <= MAX_CURVES_UNASKED;
  if (tracer?.isInteger && tracer.isQuick && isSmall) {
    tracer.trace(everyCurve(result, model), signal).catch(() => {}); // Each cell still offers to trace its own.
  }
  return [
    html("div.beside", summary(job, model), picture && card(null, picture)),
    comparison(job, model, signal),
    diagnosis(job, model, open),
    rankings(result, model),
    convergence(job, signal),
    result.scenarios.length > 0 && tableCard("Scenarios", SCENARIO_COLUMNS, result.scenarios),
    model.variables.length > 0 && variableTable(result, model, tracer, open),
    model.constraints.length > 0 && constraintTable(result, model, tracer, open),
    model.logic.length > 0 && logicCard(model),
  ];
}

const listed = (items) => new Intl.ListFormat("en-GB").format(items);

function summary(job, model) {
  const { result } = job;
  const { stats, status, objective } = result;
  const integer = job.model.integers > 0 || (model.logic.length > 0 && stats.nodes > 0);
  const headline = status === "optimal" ? { minimize: "Minimum", maximize: "Maximum" }[model.sense] : "Best found";
  const few = objective != null && [2, 3].includes(result.variables.length);
  // A misspelt name makes the whole answer one to another model, so that warning stands above it.
  const slips = result.warnings.filter((text) => text.startsWith("Check the spelling"));
  return card(
    null,
    slips.map((text) => html("p.notice.bad", { role: "alert" }, text)),
    MEANINGS[status] && html("h2", MEANINGS[status]),
    objective != null &&
      figures(
        {
          [headline]: objectiveText(objective),
          Exactly: result.exact?.objective && minus(result.exact.objective),
          Bound: integer ? objectiveText(result.best_bound) : null,
          Gap: integer ? percent(result.gap) : null,
        },
        "headline",
      ),
    few &&
      html("p", "At ", listed(result.variables.map(({ name, value }) => `${name}\u00a0=\u00a0${number(value)}`)), "."),
    verification(result.verification),
    boundStatement(result, integer),
    remarks(result).map((text) => html("p.muted.small", text)),
    result.warnings.filter((text) => !slips.includes(text)).map((text) => html("p.notice", text)),
    figures({
      Iterations: number(stats.iterations),
      Nodes: integer ? number(stats.nodes) : null,
      "Solved in": seconds(stats.solve_seconds),
    }),
  );
}

function verification({ passed, checked, failures }) {
  if (!passed) return failures.map((text) => html("p.notice.bad", text));
  const names = checked
    .filter((check) => check !== "bound")
    .map((check) => CHECKS[check] ?? check.replaceAll("_", " "));
  return names.length > 0 && html("p.verified.small", `Checked against the original model: ${listed(names)}.`);
}

/** Whether the bound, or the infeasibility, that a search arrived at was also proved. */
function boundStatement({ status, best_bound, certificate, verification }, integer) {
  const subject = status === "infeasible" ? "Infeasibility" : "The bound";
  if (verification.checked.includes("bound")) {
    return html("p.verified.small", `${subject} was proved in exact arithmetic.`);
  }
  const restsOnSearch = integer && (best_bound != null || (status === "infeasible" && !certificate));
  return restsOnSearch && html("p.muted.small", `${subject} was not checked independently.`);
}

const remarks = (result) =>
  [
    result.alternative_optima && "Other points are just as good.",
    result.degenerate &&
      !result.integers_fixed &&
      "The optimum is degenerate, so a limit may be worth more in one direction than in the other.",
  ].filter(Boolean);

function drawing(result, model) {
  if (model.logic.length > 0) return null; // The rows alone would show another region.
  const here = result.variables.length ? result.variables.map((variable) => variable.value) : null;
  const direction = result.certificate?.direction && new Map(Object.entries(result.certificate.direction));
  const ray = direction && model.variables.map(({ name }) => direction.get(name) ?? 0);
  const isEmptySolid = result.status === "infeasible" && model.variables.length === 3;
  const chart = !isEmptySolid && feasibleChart(model, here ? [here] : [], { height: 270 });
  if (!chart) return null;
  chart.show({ here, ray, conflict: result.conflict });
  return chart.element;
}
