// Small pieces that several views share.

import { html, say } from "./dom.js";
import { words } from "./format.js";

const TONES = { optimal: "good", integer: "good", infeasible: "bad", failed: "bad", numerical_trouble: "bad" };
const NEUTRAL = ["queued", "cancelled", "branched"];

export const badge = (kind, text = words(kind)) =>
  html("span.badge", { class: TONES[kind] ?? (NEUTRAL.includes(kind) ? null : "warm") }, text);

/** A job that succeeded is described by what it found. */
export const jobBadge = (job) => badge(job.state === "succeeded" ? job.status : job.state);

export const card = (title, ...body) =>
  html("section.card", title && html("div.card-head", html("h2", title)), html("div.card-body.stack", body));

export const alertBox = (message) => html("p.notice.bad", { role: "alert", hidden: !message }, message);

/** A frame for content that may be wider than the screen. It takes the focus, so the keyboard can scroll it. */
export const scroller = (label, content) =>
  html("div.scroller", { tabindex: 0, role: "group", "aria-label": label }, content);

/** Named figures in a row; one whose value is null is left out. */
export function figures(entries, kind = null) {
  const known = Object.entries(entries).filter(([, value]) => value != null);
  return html(
    "dl.figures",
    { class: kind },
    known.map(([name, value]) => html("div", html("dt", name), html("dd", value))),
  );
}

/** A listener that runs `action` once at a time, with its button greyed meanwhile, and puts any failure in `alert`. */
export function attempt(alert, action) {
  return async (event) => {
    event.preventDefault();
    const button = event.submitter ?? event.currentTarget;
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true"; // A disabled button would lose the keyboard's focus.
    say(alert, null);
    try {
      await action(event);
    } catch (error) {
      if (error.name !== "AbortError") say(alert, error.message);
    } finally {
      button.ariaDisabled = null;
    }
  };
}
