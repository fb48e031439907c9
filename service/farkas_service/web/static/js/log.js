// The solver's log: of an ended job as a tab, and of a running one as a panel that keeps up with it.

import { fetchPart } from "./api.js";
import { html } from "./dom.js";
import { card } from "./parts.js";

const REFRESH_MILLISECONDS = 1000;

const logBox = () => html("pre.log", { tabindex: 0, role: "group", "aria-label": "The solver's log" }, "Loading…");
const fetchLog = async (id, signal) => (await fetchPart(id, "/log", {}, signal)).text();

export function logView({ id }, _, signal) {
  const box = logBox();
  fetchLog(id, signal).then(
    (text) => (box.textContent = text || "This job has no log."),
    (error) => (box.textContent = error.message),
  );
  return card(null, box);
}

/** It asks the server only while it is open and on the page, and follows the end unless the reader has scrolled up. */
export function liveLog(id, signal) {
  const box = logBox();
  const element = html("details", { ontoggle: refresh }, html("summary.small.muted", "The solver's log"), box);
  let timer;

  async function refresh() {
    clearTimeout(timer);
    if (!element.open || !element.isConnected || signal.aborted) return;
    const text = await fetchLog(id, signal).catch(() => null); // The progress view tells of a lost connection.
    if (text !== null && text !== box.textContent) {
      const wasAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 2;
      box.textContent = text || "Nothing yet.";
      if (wasAtEnd) box.scrollTop = box.scrollHeight;
    }
    clearTimeout(timer);
    timer = setTimeout(refresh, REFRESH_MILLISECONDS);
  }
  return element;
}
