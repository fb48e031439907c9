// What stands beside the editor before anything is solved.

import { openShared, solveExample } from "./composer.js";
import { fill, html } from "./dom.js";
import { EXAMPLES } from "./examples.js";

export function showWelcome(view) {
  const group = (title, examples) => [html("h2", title), html("div.examples", examples.map(exampleButton))];
  fill(
    view,
    html(
      "div.welcome.stack",
      html("h1", "Every answer checked and explained."),
      html(
        "p.muted",
        "Write a linear or integer program, or start from an example. Farkas solves it, checks the answer, and shows what would change it.",
      ),
      group(
        "Read a report",
        EXAMPLES.filter((example) => !example.steps),
      ),
      group(
        "Follow a method, step by step",
        EXAMPLES.filter((example) => example.steps),
      ),
    ),
  );
}

/** The address is left behind, so that a reload does not undo the user's edits. */
export async function showShared(view, { packed }) {
  const isOpen = await openShared(packed);
  history.replaceState(null, "", "#/");
  showWelcome(view);
  if (isOpen)
    view.prepend(html("p.notice.good", "The shared model and its settings are in the editor. Press Solve to run it."));
}

const exampleButton = (example) =>
  html(
    "button.card",
    { onclick: () => solveExample(example) },
    html("strong", example.title),
    html("span.muted", example.about),
  );
