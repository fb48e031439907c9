// The HTTP API. Addresses are relative, so the page also works under a proxy's prefix.

import { askForKey, authorization } from "./account.js";

const BRIEF_WAIT = 1; // Seconds. Most jobs end within it, and never show a progress view.
const LONG_WAIT = 30;
const MIN_SIDE_SECONDS = 10;
const SIDE_SOLVES = 10; // A side job may take this many times as long as the job that it asks about.

/** A request's failure. `status` is null if the server was not reached, and `limit` names a limit that was passed. */
export class ApiError extends Error {
  constructor(message, status = null, limit = null) {
    super(message);
    this.status = status;
    this.limit = limit;
  }

  /** Whether the same request may work later. */
  get isTemporary() {
    return this.status === null || this.status === 429 || this.status >= 500;
  }
}

async function request(path, { query = {}, json, ...options } = {}) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value != null && value !== ""));
  const init = json ? { ...options, body: JSON.stringify(json) } : options;
  for (;;) {
    const headers = { ...authorization(), ...(json && { "Content-Type": "application/json" }) };
    const response = await fetch(`v1/${path}?${given}`, { ...init, headers, cache: "no-store" }).catch((error) => {
      throw error.name === "AbortError" ? error : new ApiError("The server cannot be reached.");
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => ({}));
      throw new ApiError(problem.detail ?? `The server answered ${response.status}.`, response.status, problem.limit);
    }
    if (!(await askForKey())) throw new ApiError("This server needs a key. Sign in to go on.", 401);
  }
}

const data = async (path, options) => (await request(path, options)).json();
const jobPath = (id, part = "") => `jobs/${encodeURIComponent(id)}${part}`;

export const hasEnded = (job) => !["queued", "running"].includes(job.state);
export const listJobs = (query, signal) => data("jobs", { query, signal });
export const getJob = (id, signal) => data(jobPath(id), { signal });
export const cancelJob = (id) => data(jobPath(id, "/cancel"), { method: "POST" });
export const deleteJob = (id) => request(jobPath(id), { method: "DELETE" });
export const fetchPart = (id, part, query, signal) => request(jobPath(id, part), { query, signal });
export const submit = (json) => data("jobs", { method: "POST", json, query: { wait: BRIEF_WAIT } });
export const submitFile = (body, query) =>
  data("jobs/file", { method: "POST", body, query: { ...query, wait: BRIEF_WAIT } });

/**
 * The result of a further question about an ended job, or what `read` makes of the side job that answers it.
 * That job is removed afterwards, so that it does not fill the caller's list.
 */
export async function ask({ id, result }, question, { signal, read = (job) => job.result } = {}) {
  const json = { from_job: id, ...question };
  const seconds = Math.max(MIN_SIDE_SECONDS, SIDE_SOLVES * result.stats.solve_seconds);
  const options = { sensitivity: "none", proof: "none", ...json.options };
  let job = await submit({ ...json, options: { ...options, time_limit: seconds } }).catch((error) => {
    if (error.limit !== "time_limit") throw error;
    return submit({ ...json, options }); // This server allows less, so its own default will do.
  });
  try {
    while (!hasEnded(job)) job = await data(jobPath(job.id), { query: { wait: LONG_WAIT }, signal });
    if (!job.result) throw new ApiError(job.error?.detail ?? "The job was cancelled.");
    return await read(job);
  } finally {
    deleteJob(job.id).catch(() => {}); // If that fails, the job expires by itself.
  }
}

/** A job's server-sent events. EventSource cannot send a key, so the stream is read here. */
export async function* events(id, signal) {
  const reader = (await fetchPart(id, "/events", {}, signal)).body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const messages = (unfinished + chunk.value).split(/\r?\n\r?\n/);
    unfinished = messages.pop();
    for (const message of messages) {
      const [kind, payload] = [/^event: ?(.*)$/m, /^data: ?([^\r\n]*)/m].map((field) => field.exec(message)?.[1]);
      if (payload) yield { kind, payload: JSON.parse(payload) };
    }
  }
}
