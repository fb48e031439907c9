// Follows a job that has not ended, and offers to cancel it. The chart of a search stays once it has ended.

import { ApiError, cancelJob, events, getJob, hasEnded } from "./api.js";
import { searchChart } from "./charts/search.js";
import { fill, html, say } from "./dom.js";
import { number, objectiveText, percent, seconds, words } from "./format.js";
import { liveLog } from "./log.js";
import { noteOf, remember } from "./memory.js";
import { alertBox, attempt, card, figures } from "./parts.js";

const RETRY_MILLISECONDS = 2000;
const BOUND_DECIMALS = 9; // Below them, a running bound is rounding noise.
const MIN_CHART_SECONDS = 0.5;
const MAX_SAMPLES = 600; // About one for each pixel of the chart.

/** Draws in `panel`, and resolves to the job once it has ended. */
export async function watch(job, panel, onState, signal) {
  const [heading, live, alert] = [html("h2"), html("div.card-body.stack"), alertBox()];
  const lost = html("p.notice", { role: "status", hidden: true });
  const cancel = html("button", { onclick: attempt(alert, () => cancelJob(job.id)) }, "Cancel");
  fill(panel, html("div.stack", html("section.card", html("div.card-head", heading, cancel), live), alert, lost));
  const numbers = html("div");
  const search = searchChart();
  fill(live, numbers, search.element, liveLog(job.id, signal));
  let samples = [];

  function show(progress) {
    heading.textContent = job.state === "queued" ? "Waiting for a worker" : words(progress?.phase ?? "solving");
    if (!progress) return;
    fill(numbers, progressFigures(progress, job.model.integers > 0));
    if (samples.length >= MAX_SAMPLES) samples = samples.filter((_, index) => index % 2 === 0);
    samples.push(progress);
    search.show(samples);
  }

  show(job.progress);
  while (!hasEnded(job)) {
    try {
      samples = []; // A new stream begins with the incumbents so far.
      for await (const { kind, payload } of events(job.id, signal)) {
        say(lost, null);
        if (kind === "state") onState((job = payload));
        show(kind === "state" ? null : payload);
      }
      job = await getJob(job.id, signal);
    } catch (error) {
      if (signal.aborted || (error instanceof ApiError && !error.isTemporary)) throw error;
      say(lost, "The connection was lost. The job is safe on the server; trying again…");
      job = { ...job, state: "running" };
    }
    if (!hasEnded(job)) await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  remember(job.id, { samples: samples.map(({ seconds, incumbent, bound }) => ({ seconds, incumbent, bound })) });
  return job;
}

/** The chart of an ended search, if it took long enough to have one. If it was not watched, its incumbents tell of it. */
export function convergence({ id, model, result }, signal) {
  const { solve_seconds: end } = result.stats;
  const watched = noteOf(id).samples;
  if (!model.integers || !(watched?.length || end >= MIN_CHART_SECONDS)) return null;
  const search = searchChart({ hasEnded: true });
  const element = card("How the search went", search.element);
  element.hidden = true;

  async function show() {
    const samples = [...(watched ?? [])];
    if (!samples.length)
      for await (const { kind, payload } of events(id, signal)) if (kind === "incumbent") samples.push(payload);
    const last = { seconds: end, incumbent: result.objective, bound: result.best_bound };
    search.show([...samples.filter((sample) => sample.seconds < end), last]);
    element.hidden = !samples.length || search.element.hidden;
  }
  show().catch(() => {}); // The answer is whole without it.
  return element;
}

function progressFigures(progress, isSearch) {
  const search = {
    "Best so far": objectiveText(progress.incumbent) ?? "None yet",
    Bound: number(progress.bound && Number(progress.bound.toFixed(BOUND_DECIMALS)), 8),
    Gap: percent(progress.gap),
    Nodes: number(progress.nodes),
  };
  return figures(
    { ...(isSearch && search), Iterations: number(progress.iterations), Time: seconds(progress.seconds) },
    "headline",
  );
}
