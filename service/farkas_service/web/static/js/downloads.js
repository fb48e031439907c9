// A job's files. A plain link cannot carry the key, so each is fetched and then handed to the browser.

import { fetchPart } from "./api.js";
import { html } from "./dom.js";
import { jobName } from "./format.js";
import { attempt } from "./parts.js";

const KEPT_MILLISECONDS = 60_000; // The browser reads the file after the click, and does not say when.

// Each file is its title, its route, its query and the end of its name.
const REPORTS = [
  ["HTML", "/report", { format: "html" }, ".html"],
  ["Excel", "/report", { format: "xlsx" }, "-solved.xlsx"],
  ["CSV", "/report", { format: "csv" }, ".csv"],
  ["Text", "/report", { format: "text" }, ".txt"],
  ["JSON", "", {}, "-job.json"],
];
const STEPS = [
  ["Text", "/steps", { format: "text" }, "-steps.txt"],
  ["LaTeX", "/steps", { format: "latex" }, "-steps.tex"],
];
const MODELS = [
  ["LP", "/problem", { format: "lp" }, ".lp"],
  ["MPS", "/problem", { format: "mps" }, ".mps"],
  ["JSON", "/problem", { format: "json" }, ".json"],
  ["Standard form", "/problem", { format: "lp", form: "standard" }, "-standard.lp"],
  ["Dual", "/problem", { format: "lp", form: "dual" }, "-dual.lp"],
];

export function downloadMenu(job, alert) {
  const stem = jobName(job)
    .replace(/(\.(lp|mps|json|gz|bz2|xz|zip|xlsx|xlsm))+$/i, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60);
  const button = ([title, route, query, ending]) => {
    const download = async () => {
      close();
      const file = await (await fetchPart(job.id, route, query)).blob();
      const address = URL.createObjectURL(file);
      // Excel opens a workbook with macros only under its own ending.
      const name = stem + (/macroenabled/i.test(file.type) ? ending.replace("xlsx", "xlsm") : ending);
      html("a", { href: address, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(address), KEPT_MILLISECONDS);
    };
    return html("button", { onclick: attempt(alert, download) }, title);
  };
  const group = (title, files) => [
    html("span.muted.small", title),
    html("div.actions", { role: "group", "aria-label": title }, files.map(button)),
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
      job.result?.steps && group("Steps", STEPS),
      group("Model", MODELS),
    ),
  );
  return menu;
}
