// The model being written: numbered text, or an attachment that is too large to edit. The text survives a reload.

import { byId } from "./dom.js";

export const LARGEST_TEXT = 300_000; // Bytes. Typing slows down in a longer text area.
const ITEM = "farkas.draft";
const area = byId("model");

/** `jobId` is the job that has this very model. `edited` means that it holds typing which no job has yet. */
export const draft = { text: "", name: "", jobId: null, edited: false, attachment: null };

export function setUpEditor() {
  area.addEventListener("beforeinput", () => {
    const replacesAll = area.selectionEnd - area.selectionStart === area.value.length;
    if (replacesAll) draft.name = "";
  });
  area.addEventListener("input", () => {
    update({ text: area.value, jobId: null, edited: area.value.trim() !== "" });
  });
  area.addEventListener("scroll", () => byId("editor").style.setProperty("--scrolled", area.scrollTop));
  byId("detach").addEventListener("click", () => {
    load({});
    area.focus();
  });
  load(JSON.parse(sessionStorage.getItem(ITEM)) ?? {});
}

/** An attachment is `{ file }`, or `{ jobId }` for a model that the server already has. */
export function load({ text = "", name = "", jobId = null, edited = false, attachment = null }) {
  area.value = text;
  area.setSelectionRange(0, 0);
  area.scrollTo(0, 0);
  update({ text, name, jobId, edited, attachment });
}

export function update(changes) {
  Object.assign(draft, changes);
  byId("editor").hidden = draft.attachment !== null;
  byId("attachment").hidden = draft.attachment === null;
  byId("attachment-name").textContent = draft.name;
  byId("gutter").textContent = draft.text
    .split("\n")
    .map((_, index) => index + 1)
    .join("\n");
  byId("error-line").hidden = true;
  area.ariaInvalid = null;
  if (draft.attachment || draft.text.length > LARGEST_TEXT) sessionStorage.removeItem(ITEM);
  else sessionStorage.setItem(ITEM, JSON.stringify(draft));
}

/** Mark a line, bring it into view, and put the cursor at its end. */
export function pointAtLine(line) {
  if (draft.attachment) return;
  const lines = area.value.split("\n").slice(0, line);
  const end = lines.join("\n").length;
  const mark = byId("error-line");
  mark.style.setProperty("--row", lines.length);
  mark.hidden = false;
  area.ariaInvalid = "true";
  area.focus();
  area.setSelectionRange(end, end);
  area.scrollTop = mark.offsetTop - area.clientHeight / 2;
}

/** Open a file as text if it is short and is UTF-8. Any other goes to the server byte for byte. */
export async function loadFile(file) {
  const text = await shortText(file).catch(() => null);
  load(text === null ? { name: file.name, attachment: { file } } : { name: file.name, text });
}

async function shortText(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const bytes = gzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  const reader = bytes.pipeThrough(new TextDecoderStream("utf-8", { fatal: true })).getReader();
  let text = "";
  while (text.length <= LARGEST_TEXT) {
    const { done, value } = await reader.read();
    if (done) return text;
    text += value;
  }
  await reader.cancel();
  return null;
}
