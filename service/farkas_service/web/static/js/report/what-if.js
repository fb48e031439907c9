// A what-if is a new job, made from an old one and some changes. It is shown beside that base.

import { getJob, submit } from "../api.js";
import { fill, html } from "../dom.js";
import { costNoun, jobName, limits, near, number, objectiveText, words } from "../format.js";
import { noteOf, remember } from "../memory.js";
import { fetchModel } from "../model.js";
import { card } from "../parts.js";
import { goToJob, jobAddress } from "../routes.js";
import { tableCard } from "./table.js";

const MAX_LABEL = 200;
const TITLE = "Beside its base";
const COLUMNS = [
  { title: "What", cell: (row) => row.name },
  { title: "Base", kind: "number", cell: (row) => row.before },
  { title: "What-if", kind: "number", cell: (row) => html("strong", row.after ?? "–") },
  { title: "Change", kind: "number", cell: (row) => row.change },
];

export async function whatIf(job, changes, description) {
  const label = [...`${jobName(job)}, ${description}`].slice(0, MAX_LABEL).join("");
  const next = await submit({ from_job: job.id, changes, label });
  remember(next.id, { base: job.id, source: noteOf(job.id).source ?? job.id });
  goToJob(next.id);
}

/** What was changed and what came of it, if the job is a what-if that this tab made. */
export function comparison(job, model, signal) {
  const { base } = noteOf(job.id);
  if (!base) return null;
  const element = html("div");
  Promise.all([getJob(base, signal), fetchModel(base, signal)]).then(
    ([baseJob, baseModel]) =>
      fill(element, table({ ...baseJob, model: baseModel }, { ...job, model }, jobName(baseJob))),
    (error) => fill(element, card(TITLE, html("p.muted", `The base cannot be shown: ${error.message}`))),
  );
  return element;
}

function table(base, next, name) {
  const [before, after] = [base.result, next.result];
  const moved = (from, to, show = number) => ({
    before: show(from),
    after: show(to),
    change: from == null || to == null ? null : near(from, to) ? "0" : `${to > from ? "+" : ""}${number(to - from)}`,
  });
  const edits = (kind, title, show) =>
    next.model[kind]
      .map((item, index) => ({
        name: `${title} of ${item.name}`,
        before: show(base.model[kind][index]),
        after: show(item),
      }))
      .filter((row) => row.before !== row.after);
  const values = next.model.variables
    .map(({ name }, index) => ({ name, ...moved(before.variables[index]?.value, after.variables[index]?.value) }))
    .filter((row) => row.before !== row.after && row.change !== "0");
  const rows = [
    ...edits("constraints", "Limit", limits),
    ...edits("variables", words(costNoun(next.model.sense)), ({ cost }) => objectiveText(cost)),
    ...edits("variables", "Bounds", limits),
    before.status !== after.status && { name: "Status", before: words(before.status), after: words(after.status) },
    { name: "Objective", ...moved(before.objective, after.objective, objectiveText) },
    ...values,
  ].filter(Boolean);
  const about = ["A what-if on ", html("a", { href: jobAddress(base.id) }, name), `.${effect(before, after)}`];
  return tableCard(TITLE, COLUMNS, rows, { about });
}

function effect({ objective: before }, { objective: after }) {
  if (before == null || after == null) return "";
  if (near(before, after)) return " The objective stays the same.";
  return ` The objective ${after > before ? "rises" : "falls"} by ${number(Math.abs(after - before))}.`;
}
