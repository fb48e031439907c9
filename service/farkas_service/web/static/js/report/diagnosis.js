// Why a model has no optimum: the conflict and its repair, or the ray.

import { html } from "../dom.js";
import { limits, number, sum } from "../format.js";
import { alertBox, attempt } from "../parts.js";
import { logicRows } from "./logic.js";
import { tableCard } from "./table.js";
import { whatIf } from "./what-if.js";

const MAX_TERMS = 12; // Of a row that is written out.
const SIDES = { lower: "≥", upper: "≤" };

export function diagnosis(job, model, inspect) {
  const { conflict, repair, certificate } = job.result;
  return [
    conflict && conflictCard(conflict, model, inspect),
    repair && repairCard(repair, job),
    certificate?.direction && rayCard(certificate.direction),
  ];
}

function conflictCard(conflict, model, inspect) {
  const byName = (items) => new Map(items.map((item) => [item.name, item]));
  const [constraints, variables] = [byName(model.constraints), byName(model.variables)];
  const rows = [
    ...conflict.constraints.map((name) => ({ name, kind: "constraint", item: constraints.get(name) })),
    ...conflict.bounds.map(({ variable: name, side }) => ({ name, kind: "variable", item: variables.get(name), side })),
  ];
  const logic = byName(logicRows(model).filter(({ type }) => type !== "semicontinuous"));
  const says = (name, item) => [item && formula(item), logic.get(name)?.says].filter(Boolean).join("; ");
  const columns = [
    {
      title: "Name",
      cell: ({ name, kind, item }) => (item ? html("button.link", { onclick: () => inspect(kind, item) }, name) : name),
    },
    { title: "Kind", kind: "minor", cell: ({ side }) => (side ? `${side} bound` : "constraint") },
    {
      title: "Says",
      kind: "prose",
      cell: ({ name, item, side }) => (side ? `${name} ${SIDES[side]} ${number(item[side])}` : says(name, item)),
    },
  ];
  const about = [
    `These cannot all hold${conflict.integrality && model.variables.some(({ integer }) => integer) ? " in whole numbers" : ""}.`,
    conflict.irreducible
      ? "Without any one of them, the rest can."
      : "Time ran out before each was shown to be needed.",
  ];
  return tableCard("The conflict", columns, rows, { about: about.join(" ") });
}

function formula(constraint) {
  const terms = [...constraint.terms].slice(0, MAX_TERMS).map(([name, value]) => [name, number(value)]);
  const left = sum(terms).join("") + (constraint.terms.size > MAX_TERMS ? " + …" : "");
  const { lower, upper } = constraint;
  return lower !== upper && Number.isFinite(upper - lower)
    ? `${number(lower)} ≤ ${left} ≤ ${number(upper)}`
    : `${left} ${limits(constraint)}`;
}

function repairCard(repair, job) {
  const columns = [
    { title: "Name", cell: (row) => row.name },
    { title: "Now", kind: "number", cell: (row) => `${SIDES[row.side]} ${number(row.limit)}` },
    {
      title: "Repaired",
      kind: "number",
      cell: (row) => html("strong", `${SIDES[row.side]} ${number(row.relaxed_limit)}`),
    },
    { title: "Moves by", kind: "number", cell: (row) => number(row.amount) },
  ];
  const alert = alertBox();
  const apply = () =>
    whatIf(job, { constraints: asChanges(repair.constraints), variables: asChanges(repair.bounds) }, "repaired");
  const action = html("button.primary", { onclick: attempt(alert, apply) }, "Solve with this repair");
  const about = `Moving these limits by ${number(repair.total)} in all makes the model feasible.${repair.least ? " No smaller total does." : ""}`;
  return [tableCard("The repair", columns, [...repair.constraints, ...repair.bounds], { about, action }), alert];
}

function asChanges(relaxations) {
  const changes = new Map();
  for (const { name, side, relaxed_limit } of relaxations)
    changes.set(name, { ...changes.get(name), [side]: relaxed_limit });
  return Object.fromEntries(changes);
}

function rayCard(direction) {
  const rows = Object.entries(direction).map(([name, rate]) => ({ name, rate }));
  rows.sort((a, b) => Math.abs(b.rate) - Math.abs(a.rate));
  const columns = [
    { title: "Variable", cell: (row) => row.name },
    { title: "Runs", cell: (row) => (row.rate > 0 ? "up" : "down") },
    { title: "At the rate", kind: "number", cell: (row) => number(row.rate) },
  ];
  const about =
    "From the feasible point below, these can move together for ever. A limit on one of them may be missing.";
  return tableCard("What runs away", columns, rows, { about });
}
