// One job: its progress while it runs, and then its answer and its other tabs.

import { deleteJob, getJob, hasEnded } from "./api.js";
import { adoptMethod, editJob } from "./composer.js";
import { byId, fill, html } from "./dom.js";
import { downloadMenu } from "./downloads.js";
import { draft } from "./editor.js";
import { count, jobName, moment } from "./format.js";
import { logView } from "./log.js";
import { fetchModel } from "./model.js";
import { alertBox, attempt, jobBadge } from "./parts.js";
import { practiceView } from "./practice/view.js";
import { watch } from "./progress.js";
import { answer } from "./report/answer.js";
import { dualView } from "./report/dual.js";
import { jobAddress } from "./routes.js";
import { stepsView } from "./steps/view.js";

const TABS = new Map([
  ["", { title: "Answer", show: answer }],
  ["dual", { title: "Dual", show: dualView, isLinear: true }],
  ["steps", { title: "Steps", show: stepsView, isLinear: true }],
  ["practice", { title: "Practice", show: practiceView, isLinear: true }],
  ["log", { title: "Log", show: logView }],
]);

let last = null; // The ended job that was shown last, with its model: changing tabs fetches nothing.

export async function showJob(view, { id, tab, signal }) {
  const sameJob = last?.job.id === id && view.querySelector(".tabs") !== null;
  if (!sameJob) {
    fill(view, html("p.empty", { role: "status" }, "Loading…"));
    last = await jobWhenEnded(view, id, signal);
  }
  const { job, model } = last;
  document.title = `${jobName(job)} · Farkas`;
  if (job.result) {
    const offered = [...TABS].filter(([, { isLinear }]) => !isLinear || model.isPlain);
    const current = offered.some(([name]) => name === tab) ? tab : "";
    fill(view, page(job, model, tabs(id, offered, current), TABS.get(current).show(job, model, signal)));
  } else {
    fill(
      view,
      page(
        job,
        null,
        job.error ? alertBox(job.error.detail) : html("p.notice", "The job was cancelled before it had an answer."),
        job.started_at && logView(job, null, signal),
      ),
    );
  }
  if (sameJob) view.querySelector(".tabs [aria-current]").focus();
  else reveal(view);
}

async function jobWhenEnded(view, id, signal) {
  let job = await getJob(id, signal);
  await editJob(job, { signal });
  if (!hasEnded(job)) {
    document.title = `Solving ${jobName(job)} · Farkas`;
    const panel = html("div");
    fill(view, page(job, null, panel));
    reveal(view);
    job = await watch(job, panel, (now) => view.querySelector(".badge").replaceWith(jobBadge(now)), signal);
  }
  adoptMethod(job);
  return { job, model: job.result && (await fetchModel(id, signal)) };
}

/** Scroll to the view and give it the focus, unless the user is still typing the model. */
function reveal(view) {
  if (document.activeElement === byId("model")) return;
  view.focus({ preventScroll: true });
  const besideEditor = view.offsetLeft > byId("composer").offsetLeft;
  if (besideEditor) scrollTo(0, 0);
  else view.scrollIntoView();
}

function page(job, model, ...content) {
  const { variables, constraints, integers } = job.model;
  const size = `${count(variables, "variable")}${integers ? ` (${integers} integer)` : ""} · ${count(constraints, "constraint")}`;
  const alert = alertBox();
  const remove = async () => {
    if (!confirm(`Delete “${jobName(job)}”?`)) return;
    await deleteJob(job.id);
    location.hash = "#/jobs";
  };
  const head = html(
    "div.view-head",
    html(
      "div",
      html("div.actions", html("h1", jobName(job)), html("span", { role: "status" }, jobBadge(job))),
      html("p.muted.small", `${size} · ${moment(job.created_at)}`),
    ),
    html(
      "div.actions",
      draft.jobId !== job.id &&
        html("button", { onclick: attempt(alert, () => editJob(job, { asked: true })) }, "Edit this model"),
      downloadMenu(job, model, alert),
      html("button", { onclick: attempt(alert, remove) }, "Delete"),
    ),
  );
  return html("div.stack", head, alert, content);
}

function tabs(id, offered, current) {
  const link = ([tab, { title }]) =>
    html("a", { href: jobAddress(id, tab), "aria-current": tab === current && "page" }, title);
  return html("nav.tabs", { "aria-label": "Parts of the result" }, offered.map(link));
}
