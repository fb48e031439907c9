// Starts the page, and shows the view that its address names.

import { setUpAccount } from "./account.js";
import { setUpComposer } from "./composer.js";
import { byId, fill } from "./dom.js";
import { showJob } from "./job.js";
import { showJobs } from "./jobs.js";
import { alertBox } from "./parts.js";
import { currentRoute } from "./routes.js";
import { setUpTheme } from "./theme.js";
import { showShared, showWelcome } from "./welcome.js";

const VIEWS = { welcome: showWelcome, shared: showShared, jobs: showJobs, job: showJob };
let visit = new AbortController();

async function show() {
  visit.abort();
  const { signal } = (visit = new AbortController());
  const route = currentRoute();
  const listing = route.view === "jobs";
  byId("composer").hidden = listing;
  byId("to-jobs").ariaCurrent = listing ? "page" : null;
  byId("to-solve").ariaCurrent = listing ? null : "page";
  document.title = "Farkas";
  try {
    await VIEWS[route.view](byId("view"), { ...route, signal });
  } catch (error) {
    if (!signal.aborted) fill(byId("view"), alertBox(error.message));
  }
}

setUpTheme();
setUpAccount(show);
setUpComposer();
addEventListener("hashchange", show);
show();
