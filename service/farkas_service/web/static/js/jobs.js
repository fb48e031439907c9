// The caller's jobs, newest first, a page at a time.

import { cancelJob, deleteJob, hasEnded, listJobs } from "./api.js";
import { fill, html, say } from "./dom.js";
import { jobName, moment, number, objectiveText, seconds, words } from "./format.js";
import { alertBox, attempt, jobBadge } from "./parts.js";
import { dataTable, pager } from "./report/table.js";
import { jobAddress } from "./routes.js";

const PAGE = 25;
const MAX_BATCH = 1000; // The most that the server lists at once.
const REFRESH_MILLISECONDS = 3000;
const TYPING_MILLISECONDS = 200;
const STATES = ["queued", "running", "succeeded", "failed", "cancelled"];

export async function showJobs(view, { signal }) {
  document.title = "Jobs · Farkas";
  const filter = html(
    "select",
    { "aria-label": "State", onchange: () => turnTo(0) },
    html("option", { value: "" }, "All states"),
    STATES.map((state) => html("option", { value: state }, words(state))),
  );
  const search = html("input", {
    type: "search",
    placeholder: "Name or id",
    "aria-label": "Search jobs",
    oninput: () => later(0, TYPING_MILLISECONDS),
  });
  const [list, alert] = [html("div"), alertBox()];
  const pages = pager((step) => turnTo(shown.page + step));
  let shown = { page: 0, summary: null };
  let timer;
  let latest; // The last request made; an earlier one that answers late is ignored.

  function later(page, milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(() => signal.aborted || turnTo(page), milliseconds);
  }

  async function turnTo(page) {
    clearTimeout(timer);
    const mine = (latest = matching(filter.value, search.value.trim().toLowerCase(), (page + 1) * PAGE + 1, signal));
    const found = await mine.catch((error) => say(alert, error.message));
    if (!found || mine !== latest) return;
    say(alert, null);
    page = Math.max(0, Math.min(page, Math.ceil(found.length / PAGE) - 1));
    const jobs = found.slice(page * PAGE, (page + 1) * PAGE);
    const summary = JSON.stringify([filter.value, search.value, jobs.map((job) => [job.id, job.state, duration(job)])]);
    if (summary !== shown.summary) draw(jobs);
    shown = { page, summary };
    pages.update(`Page ${page + 1}`, page > 0, found.length > (page + 1) * PAGE);
    if (!jobs.every(hasEnded)) later(page, REFRESH_MILLISECONDS);
  }

  function draw(jobs) {
    const focused = list.contains(document.activeElement) && (document.activeElement.dataset.key ?? "");
    const none =
      search.value || filter.value
        ? "No job matches."
        : ["No jobs yet. ", html("a", { href: "#/" }, "Solve a model"), "."];
    fill(list, jobs.length ? dataTable("Jobs", columns(action), jobs) : html("p.empty", none));
    if (focused !== false) (list.querySelector(`[data-key="${focused}"]`) ?? list.querySelector("a") ?? search).focus();
  }

  function action(title, job, act) {
    const onclick = attempt(alert, async () => {
      await act();
      await turnTo(shown.page);
    });
    return html("button", { onclick, "aria-label": `${title} ${jobName(job)}`, "data-key": title + job.id }, title);
  }

  const head = html("div.view-head", html("h1", "Jobs"), search, filter);
  fill(view, html("div.stack", head, alert, html("div.card.jobs", list, pages.element)));
  await turnTo(0);
}

/** The first `wanted` jobs in a state whose name or id holds some text. The server does not search, so this reads on. */
async function matching(state, text, wanted, signal) {
  const found = [];
  const limit = text ? MAX_BATCH : Math.min(wanted, MAX_BATCH);
  let cursor = null;
  do {
    const page = await listJobs({ state, limit, cursor }, signal);
    found.push(...page.jobs.filter((job) => jobName(job).toLowerCase().includes(text) || job.id.startsWith(text)));
    cursor = page.next_cursor;
  } while (cursor != null && found.length < wanted);
  return found;
}

/** How long a job ran, or has run. The browser's clock may differ from the server's, so it is not used. */
function duration({ started_at, ended_at, progress }) {
  const taken = started_at && ended_at ? (new Date(ended_at) - new Date(started_at)) / 1000 : progress?.seconds;
  return taken == null ? null : seconds(taken);
}

function columns(action) {
  const buttons = (job) => [
    !hasEnded(job) && action("Cancel", job, () => cancelJob(job.id)),
    action("Delete", job, () => confirm(`Delete “${jobName(job)}”?`) && deleteJob(job.id)),
  ];
  return [
    { title: "Job", cell: (job) => html("a", { href: jobAddress(job.id), "data-key": job.id }, jobName(job)) },
    { title: "Status", cell: jobBadge },
    { title: "Objective", kind: "number minor", cell: (job) => objectiveText(job.objective) },
    { title: "Variables", kind: "number spare", cell: (job) => number(job.model.variables) },
    { title: "Constraints", kind: "number spare", cell: (job) => number(job.model.constraints) },
    { title: "Duration", kind: "number", cell: duration },
    { title: "Submitted", kind: "number minor", cell: (job) => html("span.muted", moment(job.created_at)) },
    { title: "Actions", kind: "number", cell: (job) => html("div.row-actions", buttons(job)) },
  ];
}
