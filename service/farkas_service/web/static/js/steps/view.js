// Steps through a classroom method, and offers to work the model by another.

import { submit } from "../api.js";
import { fill, html } from "../dom.js";
import { draft, update } from "../editor.js";
import { words } from "../format.js";
import { noteOf, remember } from "../memory.js";
import { alertBox, attempt, badge, card } from "../parts.js";
import { goToJob } from "../routes.js";
import { stepDrawing } from "./drawing.js";
import { frames } from "./frames.js";
import { gapTable } from "./gaps.js";
import { exact, expression, notationSwitch, prose, relation, relationTable } from "./notation.js";
import { methodPicker, requestOf } from "./picker.js";
import { inverseTable, rowOperations, tableauTable } from "./tableau.js";
import { tree } from "./tree.js";

export function stepsView(job, model, signal) {
  const { steps } = job.result;
  const invitation = html(
    "p.muted",
    "A small model can be worked as it would be on the board, in exact fractions, with the reason for every step.",
  );
  return [
    steps && player(steps, model, signal),
    card(steps ? "Try another way" : "Work it step by step", !steps && invitation, reworkForm(job)),
  ];
}

function reworkForm(job) {
  const { steps } = job.result;
  const picker = methodPicker({ optional: false });
  picker.set(steps ? requestOf(steps) : { method: job.model.integers ? "branch_and_bound" : "tableau" });
  const alert = alertBox();
  const work = async () => {
    const next = await submit({ from_job: job.id, label: job.label, steps: picker.get() });
    const { text, name, base, source } = noteOf(job.id);
    remember(next.id, { text, name, base, source }); // It is the same model, so the user's own text stays.
    if (draft.jobId === job.id) update({ jobId: next.id });
    goToJob(next.id, "steps");
  };
  return html(
    "form.rework",
    { onsubmit: attempt(alert, work) },
    picker.element,
    html("button.primary", "Work it"),
    alert,
  );
}

function player(steps, model, signal) {
  const all = frames(steps);
  const last = all.length - 1;
  const drawing = model.variables.length <= 3 && stepDrawing(model, all, steps);
  const [board, place] = [html("div.board", { "aria-live": "polite" }), html("output", { "aria-live": "off" })];
  const slider = html("input", {
    type: "range",
    min: 0,
    max: last,
    "aria-label": "Position",
    oninput: () => go(slider.valueAsNumber),
  });
  const back = html("button", { onclick: () => go(at - 1), "aria-keyshortcuts": "ArrowLeft" }, "Back");
  const next = html("button.primary", { onclick: () => go(at + 1), "aria-keyshortcuts": "ArrowRight" }, "Next");
  let at = 0;

  function go(wanted) {
    at = Math.min(last, Math.max(0, wanted));
    slider.value = at;
    place.textContent = `${at + 1} of ${all.length}`;
    back.ariaDisabled = String(at === 0);
    next.ariaDisabled = String(at === last);
    const nodes = all.slice(0, at + 1).flatMap(({ node }) => node ?? []);
    const grown = nodes.length > 0 && tree(nodes, (node) => go(all.findIndex((frame) => frame.node === node)));
    const hadFocus = board.contains(document.activeElement);
    fill(board, frameContent(all[at]), grown, at === last && ending(steps));
    if (grown)
      grown.scrollTop =
        grown.querySelector("[aria-current]").getBoundingClientRect().bottom - grown.getBoundingClientRect().bottom + 8;
    if (hadFocus) next.focus({ preventScroll: true });
    if (drawing) drawing.show(at);
  }

  const onKey = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const hasOwnUse =
      event.target.closest("input, textarea, select, .scroller, dialog") ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey;
    if (step && !hasOwnUse) go(at + step);
  };
  addEventListener("keydown", onKey, { signal });
  go(0);
  return html(
    "section.card",
    { "aria-label": "Steps" },
    html(
      "div.card-head.stepper",
      back,
      next,
      slider,
      place,
      notationSwitch(() => go(at)),
    ),
    html("div.card-body.frame", board, drawing && drawing.element),
  );
}

function frameContent({ title, phase, notes, form, tableau, pivot, made, inequalities, cut, node, iterates }) {
  return [
    html("div.actions", html("h2", title), phase === 1 && badge("phase", "Phase 1")),
    form && standardForm(form),
    node && notes.map((note) => html("p", prose(note))),
    node?.point && html("p.muted", "There ", point(node.point), "."),
    made && rowOperations(made),
    tableau && tableauTable(tableau, { pivot, made }),
    tableau?.inverse?.length > 0 && inverseTable(tableau),
    inequalities && relationTable("Inequalities", inequalities),
    !node && notes.map((note) => html("p", prose(note))),
    iterates && [
      html("p.muted", "There ", point(iterates.at(-1).point), iterates.at(-1).feasible ? "." : ": not feasible yet."),
      gapTable(iterates),
    ],
    cut && html("p", "In the model's own variables, the cut is ", html("strong", relation(cut.in_model)), "."),
    pivot && html("p.notice.good", html("strong", "Next: "), prose(pivot.note)),
  ];
}

const standardForm = ({ notes, sense, costs, constant, equations }) => [
  html(
    "ul.notes",
    notes.map((note) => html("li", prose(note))),
  ),
  html("p", html("strong", words(sense)), " ", expression(costs, constant), ", with no variable negative, subject to"),
  relationTable("Equations", equations),
];

const point = (values) =>
  Object.entries(values).map(([name, value], index) => [index ? ", " : "", `${name} = `, exact(value)]);

function ending({ outcome, note, objective, values }) {
  return html(
    "div.notice.stack.tight",
    { class: { optimal: "good", infeasible: "bad" }[outcome] },
    html("p", html("strong", outcome === "step_limit" ? "Stopped. " : `${words(outcome)}. `), prose(note)),
    values &&
      html(
        "p",
        objective ? ["The objective is ", html("strong", exact(objective)), ", at "] : "A feasible point is ",
        point(values),
        ".",
      ),
  );
}
