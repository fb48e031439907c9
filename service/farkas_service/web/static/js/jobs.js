// The caller's jobs, newest first, a page at a time.

import { hasEnded, listJobs } from "./api.js";
import { fill, html, say } from "./dom.js";
import { jobName, moment, number, objectiveText, words } from "./format.js";
import { alertBox, jobBadge } from "./parts.js";
import { dataTable, pager } from "./report/table.js";
import { jobAddress } from "./routes.js";

const PAGE = 25;
const REFRESH_MILLISECONDS = 3000;
const STATES = ["queued", "running", "succeeded", "failed", "cancelled"];
const COLUMNS = [
  { title: "Job", cell: (job) => html("a", { href: jobAddress(job.id) }, jobName(job)) },
  { title: "Status", cell: jobBadge },
  { title: "Objective", kind: "number", cell: (job) => objectiveText(job.objective) },
  { title: "Variables", kind: "number minor", cell: (job) => number(job.model.variables) },
  { title: "Constraints", kind: "number minor", cell: (job) => number(job.model.constraints) },
  { title: "Submitted", kind: "number minor", cell: (job) => html("span.muted", moment(job.created_at)) },
];

export async function showJobs(view, { signal }) {
  document.title = "Jobs · Farkas";
  const options = STATES.map((state) => html("option", { value: state }, words(state)));
  const filter = html(
    "select",
    { "aria-label": "State", onchange: () => turnTo([null]) },
    html("option", { value: "" }, "All states"),
    options,
  );
  const [list, alert] = [html("div.card"), alertBox()];
  let timer;
  let latest; // The last request made; an earlier one that answers late is ignored.

  /** `cursors` leads from the first page to the one to show. `shown` is what is on the screen already. */
  async function turnTo(cursors, shown = null) {
    clearTimeout(timer);
    const mine = (latest = listJobs({ state: filter.value, limit: PAGE, cursor: cursors.at(-1) }, signal));
    const page = await mine.catch((error) => say(alert, error.message));
    if (!page || mine !== latest) return;
    say(alert, null);
    const summary = page.jobs.map((job) => job.id + job.state).join();
    if (summary !== shown) draw(page, cursors);
    if (!page.jobs.every(hasEnded)) timer = setTimeout(() => turnTo(cursors, summary), REFRESH_MILLISECONDS);
  }

  function draw({ jobs, next_cursor }, cursors) {
    const pages = pager((step) => turnTo(step < 0 ? cursors.slice(0, -1) : [...cursors, next_cursor]));
    pages.update(`Page ${cursors.length}`, cursors.length > 1, next_cursor != null);
    const hadFocus = list.contains(document.activeElement);
    const none = html(
      "p.empty",
      filter.value ? "No job is in this state." : ["No jobs yet. ", html("a", { href: "#/" }, "Solve a model"), "."],
    );
    fill(list, jobs.length ? dataTable("Jobs", COLUMNS, jobs) : none, pages.element);
    if (hadFocus) list.querySelector("a")?.focus();
  }

  fill(view, html("div.stack", html("div.view-head", html("h1", "Jobs"), filter), alert, list));
  await turnTo([null]);
}
