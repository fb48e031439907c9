// The form around the editor: examples, files, options, sharing and the Solve button.

import { fetchPart, submit, submitFile } from "./api.js";
import { byId, html, say } from "./dom.js";
import { MAX_TEXT, draft, load, loadFile, pointAtLine, setUpEditor, update } from "./editor.js";
import { EXAMPLES, exampleText } from "./examples.js";
import { jobName } from "./format.js";
import { noteOf, remember } from "./memory.js";
import { attempt } from "./parts.js";
import { goToJob } from "./routes.js";
import { offerLink, unpack } from "./share.js";
import { methodPicker, requestOf } from "./steps/picker.js";

const BYTES_PER_ENTRY = 20; // About what a term or a name takes in an LP file.
const form = byId("composer");
const refusal = byId("refusal");
const picker = methodPicker({ optional: true });

export function setUpComposer() {
  setUpEditor();
  byId("method").append(picker.element);
  form.addEventListener("submit", attempt(refusal, solve));
  byId("share").addEventListener("click", attempt(refusal, share));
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

/** Open a shared link's model in the editor, with its settings. Tells whether the user let it replace the draft. */
export async function openShared(packed) {
  const { text, name, steps, practice, settings } = await unpack(packed);
  if (draft.text !== text && !mayReplaceDraft()) return false;
  load({ text, name: String(name ?? "") });
  picker.set(steps, { practice: practice === true });
  for (const field of settingFields()) {
    const value = settings?.[field.name];
    if (field.type === "checkbox") field.checked = value === true;
    else field.value = typeof value === "string" ? value : field.type === "select-one" ? field.options[0].value : "";
    if (value && value !== field.options?.[0].value) byId("options").open = true;
  }
  say(refusal, null);
  return true;
}

function share() {
  const { text, name, attachment } = draft;
  if (attachment) throw new Error("Only a model in the editor can be shared as a link. Send this one as a file.");
  if (!text.trim()) throw new Error("Type a model, open a file or pick an example first.");
  const settings = Object.fromEntries(
    settingFields().map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]),
  );
  return offerLink({ text, name, steps: picker.get(), practice: picker.wantsPractice(), settings });
}

const settingFields = () => [...byId("options").querySelectorAll("[name]")];

/**
 * Put a job's model in the editor, in the user's own text if this tab has that.
 * Unless the user `asked`, it gives way to typing that has not been solved yet, and a what-if shows its base's text.
 */
export async function editJob(job, { asked = false, signal } = {}) {
  const jobId = asked ? job.id : (noteOf(job.id).source ?? job.id);
  if ([job.id, jobId].includes(draft.jobId) || (asked ? !mayReplaceDraft() : draft.edited)) return;
  const { variables, constraints, nonzeros } = job.model;
  const { text, name = jobName(job) } = noteOf(jobId);
  if (text != null) {
    load({ name, jobId, text });
  } else if ((variables + constraints + nonzeros) * BYTES_PER_ENTRY > MAX_TEXT) {
    load({ name, jobId: job.id, attachment: { jobId: job.id } });
  } else {
    const written = await (await fetchPart(job.id, "/problem", { format: "lp" }, signal)).text();
    if (asked || !draft.edited) load({ name, jobId: job.id, text: written });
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
  picker.set(example.steps, { practice: example.practice === true });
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
  const { label: typed, proof, exact, frontier } = form.elements;
  const label = typed.value || name.slice(0, typed.maxLength) || undefined;
  const numbers = [...form.querySelectorAll("#options input[type=number]")].filter((field) => field.value !== "");
  const options = {
    ...Object.fromEntries(numbers.map((field) => [field.name, field.valueAsNumber])),
    proof: proof.value,
    exact: exact.checked,
    frontier: frontier.checked || undefined,
  };
  const steps = picker.get();
  try {
    const job = attachment?.jobId
      ? await submit({ from_job: attachment.jobId, label, options, steps })
      : await submitFile(attachment?.file ?? text, {
          label,
          ...options,
          sheet: byId("sheet").value,
          steps: steps?.method,
          rule: steps?.rule,
          start: steps?.start,
        });
    if (!attachment) remember(job.id, { text, name });
    if (draft.text === text) update({ jobId: job.id, edited: false });
    goToJob(job.id, picker.wantsPractice() ? "practice" : steps ? "steps" : "");
  } catch (error) {
    const line = /\bline (\d+)/.exec(error.message)?.[1];
    if (line) pointAtLine(Number(line));
    dimAnswer();
    throw error;
  }
}

/** What is on show belongs to an earlier model, and must not pass for the answer to this one. */
function dimAnswer() {
  const view = byId("view");
  if (!view.querySelector(".view-head") || view.querySelector(".stale")) return;
  view.prepend(html("p.notice.stale", "This is an earlier answer. The model in the editor was not solved."));
}
