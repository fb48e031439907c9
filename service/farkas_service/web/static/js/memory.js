// What this tab knows of a job and the server does not. It survives a reload, and goes with the tab or at sign-out.
//
// A note may have the `text` that the user typed and its `name`, the `base` of a what-if, the `source` job whose text a what-if
// started from, and the `samples` of a search's progress.

const ITEM = "farkas.notes";
const MAX_CHARACTERS = 1_500_000; // Browsers allow about five million, and the editor's draft needs its share.

const notes = new Map(JSON.parse(sessionStorage.getItem(ITEM)) ?? []);

export const noteOf = (id) => notes.get(id) ?? {};

/** The oldest notes make room. */
export function remember(id, fields) {
  const note = { ...noteOf(id), ...fields };
  notes.delete(id);
  notes.set(id, note);
  let stored;
  while ((stored = JSON.stringify([...notes])).length > MAX_CHARACTERS) notes.delete(notes.keys().next().value);
  sessionStorage.setItem(ITEM, stored);
}
