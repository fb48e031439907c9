// A job's files. A plain link cannot carry the key, so each is fetched and then handed to the browser.

import { ask, fetchPart } from "./api.js";
import { html } from "./dom.js";
import { jobName } from "./format.js";
import { attempt } from "./parts.js";
import { askForCurves, everyCurve } from "./report/tracer.js";

const MAX_CURVES = 100; // More would not be traced in the time that a side job has.
const KEPT_MILLISECONDS = 60_000; // The browser reads the file after the click, and does not say when.

// Each file is its title, its route, its query and the end of its name.
const REPORTS = [
  ["HTML", "/report", { format: "html" }, ".html"],
  ["Excel", "/report", { format: "xlsx" }, "-solved.xlsx"],
  ["CSV", "/report", { format: "csv" }, ".csv"],
  ["Text", "/report", { format: "text" }, ".txt"],
  ["JSON", "", {}, "-job.json"],
];
const TRACED_REPORTS = [
  ["HTML", "/report", { format: "html" }, "-curves.html"],
  ["CSV", "/report", { format: "csv" }, "-curves.csv"],
  ["Text", "/report", { format: "text" }, "-curves.txt"],
];
const STEPS = [
  ["Text", "/steps", { format: "text" }, "-steps.txt"],
  ["LaTeX", "/steps", { format: "latex" }, "-steps.tex"],
];
const PROOFS = [["VIPR", "/proof", {}, ".vipr"]];
const MODELS = [
  ["LP", "/problem", { format: "lp" }, ".lp"],
  ["MPS", "/problem", { format: "mps" }, ".mps"],
  ["JSON", "/problem", { format: "json" }, ".json"],
];
const LINEAR_FORMS = [
  ["Standard form", "/problem", { format: "lp", form: "standard" }, "-standard.lp"],
  ["Dual", "/problem", { format: "lp", form: "dual" }, "-dual.lp"],
];

/** `model` is there once the job has a result. */
export function downloadMenu(job, model, alert) {
  const stem = jobName(job)
    .replace(/(\.(lp|mps|json|gz|bz2|xz|zip|xlsx|xlsm))+$/i, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60);
  const fetchFile = async ({ id }, route, query) => (await fetchPart(id, route, query)).blob();
  // An integer model's own report holds its integers fixed. This one is a side job's, which has the true curves.
  const fetchTraced = (_, route, query) =>
    askForCurves(job, everyCurve(job.result, model), { read: (side) => fetchFile(side, route, query) });
  // Only a proof that was asked for in full is kept, so any other is made again.
  const fetchProof = (_, route, query) =>
    fetchFile(job, route, query).catch((error) => {
      if (error.status !== 409) throw error;
      const options = { proof: "full", mip_gap: job.result.gap ?? 0 };
      return ask(job, { options }, { read: (side) => fetchFile(side, route, query) });
    });
  const { integers, variables, constraints } = job.model;
  const isTraceable = job.status === "optimal" && model?.isPlain && integers > 0 && variables + constraints <= MAX_CURVES;

  const button = ([title, route, query, ending], fetcher) => {
    const download = async () => {
      close();
      const file = await fetcher(job, route, query);
      const address = URL.createObjectURL(file);
      // Excel opens a workbook with macros only under its own ending.
      const name = stem + (/macroenabled/i.test(file.type) ? ending.replace("xlsx", "xlsm") : ending);
      html("a", { href: address, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(address), KEPT_MILLISECONDS);
    };
    return html("button", { onclick: attempt(alert, download) }, title);
  };
  const group = (title, files, fetcher = fetchFile) => [
    html("span.muted.small", title),
    html(
      "div.actions",
      { role: "group", "aria-label": title },
      files.map((file) => button(file, fetcher)),
    ),
  ];
  const summary = html("summary", "Download");
  const close = () => {
    menu.open = false;
    summary.focus();
  };
  const menu = html(
    "details.menu",
    {
      onkeydown: (event) => event.key === "Escape" && close(),
      onfocusout: (event) => event.relatedTarget && !menu.contains(event.relatedTarget) && (menu.open = false),
    },
    summary,
    html(
      "div.card",
      job.result && group("Report", REPORTS),
      isTraceable && group("Report with the integers free", TRACED_REPORTS, fetchTraced),
      job.result?.verification.checked.includes("bound") && group("Proof", PROOFS, fetchProof),
      job.result?.steps && group("Steps", STEPS),
      group("Model", model?.isPlain === false ? MODELS : [...MODELS, ...LINEAR_FORMS]),
    ),
  );
  return menu;
}
