// A what-if is a new job, made from an old one and some changes.

import { submit } from "../api.js";
import { jobName } from "../format.js";
import { goToJob } from "../routes.js";

const LONGEST_LABEL = 200;
const origins = new Map();

/** The job that a what-if of this visit came from. */
export const originOf = (id) => origins.get(id);

export async function whatIf(job, changes, description) {
  const label = [...`${jobName(job)}, ${description}`].slice(0, LONGEST_LABEL).join("");
  const next = await submit({ from_job: job.id, changes, label });
  origins.set(next.id, { id: job.id, name: jobName(job), objective: job.result.objective });
  goToJob(next.id);
}
