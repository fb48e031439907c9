// The form around the editor: examples, files, options and the Solve button.

import { fetchPart, submit, submitFile } from "./api.js";
import { byId, html, say } from "./dom.js";
import { LARGEST_TEXT, draft, load, loadFile, pointAtLine, setUpEditor, update } from "./editor.js";
import { EXAMPLES, exampleText } from "./examples.js";
import { jobName } from "./format.js";
import { attempt } from "./parts.js";
import { goToJob } from "./routes.js";
import { methodPicker, requestOf } from "./steps/picker.js";

const BYTES_PER_ENTRY = 20; // About what a term or a name takes in an LP file.
const form = byId("composer");
const refusal = byId("refusal");
const picker = methodPicker({ optional: true });

export function setUpComposer() {
  setUpEditor();
  byId("method").append(picker.element);
  form.addEventListener("submit", attempt(refusal, solve));
  form.addEventListener("input", () => say(refusal, null));
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit(byId("solve"));
    }
  });

  const menu = byId("example");
  menu.append(...EXAMPLES.map(({ title }, index) => html("option", { value: index }, title)));
  menu.addEventListener("change", () => menu.value && loadExample(EXAMPLES[menu.value]));
  menu.addEventListener("blur", () => (menu.value = ""));
  setUpFiles();
}

export async function solveExample(example) {
  if (await loadExample(example)) form.requestSubmit(byId("solve"));
}

/** Put a job's model in the editor. Unless the user `asked`, it gives way to typing that has not been solved yet. */
export async function editJob(job, { asked = false, signal } = {}) {
  if (draft.jobId === job.id || (asked ? !mayReplaceDraft() : draft.edited)) return;
  const { variables, constraints, nonzeros } = job.model;
  const common = { name: jobName(job), jobId: job.id };
  if ((variables + constraints + nonzeros) * BYTES_PER_ENTRY > LARGEST_TEXT) {
    load({ ...common, attachment: { jobId: job.id } });
  } else {
    const text = await (await fetchPart(job.id, "/problem", { format: "lp" }, signal)).text();
    if (asked || !draft.edited) load({ ...common, text });
  }
  say(refusal, null);
}

/** If the editor holds an ended job's model, let Solve ask for the same steps again. */
export function adoptMethod({ id, result }) {
  if (draft.jobId === id && result) picker.set(result.steps && requestOf(result.steps));
}

const mayReplaceDraft = () =>
  !draft.edited || confirm("Replace the model in the editor? Its changes have not been solved.");

async function loadExample(example) {
  if (!mayReplaceDraft()) return false;
  try {
    load({ name: example.title, text: await exampleText(example) });
  } catch {
    say(refusal, "The example cannot be fetched from the server.");
    return false;
  }
  picker.set(example.steps);
  say(refusal, null);
  return true;
}

function setUpFiles() {
  const open = (file) => {
    if (!file || !mayReplaceDraft()) return;
    say(refusal, null);
    picker.set(null);
    loadFile(file);
  };
  const chooser = byId("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    open(chooser.files[0]);
    chooser.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      form.classList.toggle("dropping", type === "dragover");
      if (type !== "drop") return;
      open(event.dataTransfer.files[0]);
      if (form.hidden) location.hash = "#/";
    });
  }
}

async function solve() {
  const { text, attachment, name } = draft;
  if (!attachment && !text.trim()) throw new Error("Type a model, open a file or pick an example first.");
  const { label: typed, time_limit, mip_gap, exact } = form.elements;
  const label = typed.value || name.slice(0, typed.maxLength) || undefined;
  const given = (field) => (field.value === "" ? undefined : field.valueAsNumber);
  const options = { time_limit: given(time_limit), mip_gap: given(mip_gap), exact: exact.checked };
  const steps = picker.get();
  try {
    const job = attachment?.jobId
      ? await submit({ from_job: attachment.jobId, label, options, steps })
      : await submitFile(attachment?.file ?? text, {
          label,
          ...options,
          steps: steps?.method,
          rule: steps?.rule,
          start: steps?.start,
        });
    if (draft.text === text) update({ jobId: job.id, edited: false });
    goToJob(job.id, steps ? "steps" : "");
  } catch (error) {
    const line = /\bline (\d+)/.exec(error.message)?.[1];
    if (line) pointAtLine(Number(line));
    throw error;
  }
}
