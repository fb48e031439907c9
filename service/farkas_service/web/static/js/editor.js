// The model being written: numbered text, or an attachment that is too large to edit. The text survives a reload.
//
// Long lines wrap. An unseen copy of each line lies under the text area, wraps as it does, and carries the line's number.

import { byId, html } from "./dom.js";

export const MAX_TEXT = 300_000; // Bytes. Typing slows down in a longer text area.
const ITEM = "farkas.draft";
const area = byId("model");
const copies = byId("lines");
let copied = []; // The lines that `copies` holds.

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
  const help = byId("syntax-help");
  byId("syntax").addEventListener("click", () => help.showModal());
  help.querySelector("button").addEventListener("click", () => help.close());
  byId("detach").addEventListener("click", () => {
    load({});
    area.focus();
  });
  load(JSON.parse(sessionStorage.getItem(ITEM)) ?? {});
}

/** An attachment is `{ file, isWorkbook }`, or `{ jobId }` for a model that the server already has. */
export function load({ text = "", name = "", jobId = null, edited = false, attachment = null }) {
  area.value = text;
  byId("sheet").value = "";
  area.setSelectionRange(0, 0);
  byId("editor").scrollTo(0, 0);
  update({ text, name, jobId, edited, attachment });
}

export function update(changes) {
  Object.assign(draft, changes);
  byId("editor").hidden = draft.attachment !== null;
  byId("attachment").hidden = draft.attachment === null;
  byId("attachment-name").textContent = draft.name;
  byId("workbook").hidden = !draft.attachment?.isWorkbook;
  byId("as-it-is").hidden = !byId("workbook").hidden;
  byId("error-line")?.removeAttribute("id");
  copyLines(area.value.split("\n"));
  area.ariaInvalid = null;
  if (draft.attachment || draft.text.length > MAX_TEXT) sessionStorage.removeItem(ITEM);
  else sessionStorage.setItem(ITEM, JSON.stringify(draft));
}

/** Only the lines between the unchanged start and the unchanged end are replaced, so a long text stays quick. */
function copyLines(lines) {
  const shared = Math.min(lines.length, copied.length);
  let [start, end] = [0, 0];
  while (start < shared && lines[start] === copied[start]) start++;
  while (start + end < shared && lines.at(-1 - end) === copied.at(-1 - end)) end++;
  const changed = new Range();
  changed.setStart(copies, start);
  changed.setEnd(copies, copied.length - end);
  changed.deleteContents();
  const fresh = new DocumentFragment();
  for (const line of lines.slice(start, lines.length - end)) fresh.append(html("div", line));
  changed.insertNode(fresh);
  copied = lines;
}

/** Mark a line, bring it into view, and put the cursor at its end. */
export function pointAtLine(line) {
  if (draft.attachment || line < 1) return;
  const lines = area.value.split("\n").slice(0, line);
  const end = lines.join("\n").length;
  const mark = copies.children[lines.length - 1];
  byId("error-line")?.removeAttribute("id");
  mark.id = "error-line";
  area.ariaInvalid = "true";
  area.focus({ preventScroll: true });
  area.setSelectionRange(end, end);
  byId("editor").scrollTop = mark.offsetTop - byId("editor").clientHeight / 2;
}

/** Open a file as text if it is short and is UTF-8. Any other goes to the server byte for byte. */
export async function loadFile(file) {
  const text = await shortText(file).catch(() => null);
  const isWorkbook = /\.xls[xm]$/i.test(file.name);
  load(text === null ? { name: file.name, attachment: { file, isWorkbook } } : { name: file.name, text });
}

/** The text of a file, gzipped or not; null if it is too long to edit. */
export async function shortText(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const bytes = gzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  const reader = bytes.pipeThrough(new TextDecoderStream("utf-8", { fatal: true })).getReader();
  let text = "";
  while (text.length <= MAX_TEXT) {
    const { done, value } = await reader.read();
    if (done) return text;
    text += value;
  }
  await reader.cancel();
  return null;
}
