// The answer: what was found, how it was checked, and the report.

import { regionChart } from "../charts/region.js";
import { html } from "../dom.js";
import { minus, number, objectiveText, percent, seconds } from "../format.js";
import { card, figures } from "../parts.js";
import { jobAddress } from "../routes.js";
import { diagnosis } from "./diagnosis.js";
import { inspect } from "./inspector.js";
import { constraintTable, variableTable } from "./sensitivity.js";
import { tableCard } from "./table.js";
import { originOf } from "./what-if.js";

const MEANINGS = {
  infeasible: "No point meets every constraint.",
  unbounded: "The objective can improve without end.",
  time_limit: "The time limit came first.",
  iteration_limit: "The iteration limit came first.",
  node_limit: "The node limit came first.",
  interrupted: "The solve was cancelled.",
  numerical_trouble: "No answer passed the check, so none is claimed.",
};
const CHECKS = {
  farkas_certificate: "the proof of infeasibility",
  ray: "the ray",
  duality_gap: "the duality gap",
  objective: "the objective",
};
const SCENARIO_COLUMNS = [
  { title: "Scenario", cell: (row) => row.name },
  { title: "Status", cell: (row) => row.status.replaceAll("_", " ") },
  { title: "Objective", kind: "number", cell: (row) => objectiveText(row.objective) },
];

export function answer(job, model, signal) {
  const { result } = job;
  const open = (kind, row) => inspect(job, kind, row, signal);
  return [
    html("div.beside", summary(job, model), model.variables.length === 2 && card(null, drawing(result, model))),
    diagnosis(job, model, open),
    result.scenarios.length > 0 && tableCard("Scenarios", SCENARIO_COLUMNS, result.scenarios),
    model.variables.length > 0 && variableTable(result, model, open),
    model.constraints.length > 0 && constraintTable(result, model, open),
  ];
}

function summary(job, model) {
  const { result } = job;
  const { stats, status, objective } = result;
  const integer = job.model.integers > 0;
  const headline = status === "optimal" ? { minimize: "Minimum", maximize: "Maximum" }[model.sense] : "Best found";
  const few = objective != null && result.variables.length === 2;
  return card(
    null,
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
    few && html("p", "At ", result.variables.map(({ name, value }) => `${name} = ${number(value)}`).join(" and "), "."),
    comparison(job),
    verification(result.verification),
    remarks(result).map((text) => html("p.muted.small", text)),
    result.warnings.map((text) => html("p.notice", text)),
    figures({
      Iterations: number(stats.iterations),
      Nodes: integer ? number(stats.nodes) : null,
      "Solved in": seconds(stats.solve_seconds),
    }),
  );
}

function comparison(job) {
  const origin = originOf(job.id);
  if (!origin) return null;
  const change =
    origin.objective != null && job.result.objective != null ? job.result.objective - origin.objective : null;
  const effect =
    change === null
      ? ""
      : change === 0
        ? " The objective stays the same."
        : ` The objective ${change > 0 ? "rises" : "falls"} by ${number(Math.abs(change))}.`;
  return html("p.notice.good", "A what-if on ", html("a", { href: jobAddress(origin.id) }, origin.name), `.${effect}`);
}

function verification({ passed, checked, failures }) {
  if (!passed) return failures.map((text) => html("p.notice.bad", text));
  const list = new Intl.ListFormat("en-GB").format(checked.map((check) => CHECKS[check] ?? check.replaceAll("_", " ")));
  return html("p.verified.small", `Checked against the original model: ${list}.`);
}

const remarks = (result) =>
  [
    result.integers_fixed &&
      "The bound is the search's own word. Prices and ranges hold with the integers fixed at this answer.",
    result.alternative_optima && "Other points are just as good.",
    result.degenerate &&
      !result.integers_fixed &&
      "The optimum is degenerate, so a limit may be worth more in one direction than in the other.",
  ].filter(Boolean);

function drawing(result, model) {
  const here = result.variables.length ? result.variables.map((variable) => variable.value) : null;
  const direction = result.certificate?.direction && new Map(Object.entries(result.certificate.direction));
  const ray = direction && model.variables.map(({ name }) => direction.get(name) ?? 0);
  const chart = regionChart(model, here ? [here] : [], { height: 270 });
  chart.show({ here, ray, conflict: result.conflict?.constraints });
  return chart.element;
}
