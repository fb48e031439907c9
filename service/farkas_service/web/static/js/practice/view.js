// Practice: the student makes each pivot, and is told what is wrong with a choice or what it costs.

import { ask } from "../api.js";
import { feasibleChart } from "../charts/feasible.js";
import { fill, html } from "../dom.js";
import { fractionValue, number, words } from "../format.js";
import { alertBox, badge, card } from "../parts.js";
import { exact, notationSwitch, prose } from "../steps/notation.js";
import { rowOperations, tableauTable } from "../steps/tableau.js";
import { Tableau } from "./tableau.js";
import { endingAt, tutorFor } from "./tutor.js";

export function practiceView(job, model, signal) {
  const element = html("div", html("p.empty", { role: "status" }, "Setting up the first tableau…"));
  firstSteps(job, signal).then(
    (steps) => fill(element, exercise(steps, model)),
    (error) => fill(element, card("Practice", alertBox(error.message))),
  );
  return element;
}

/** A record of steps that opens with a tableau: the job's own, unless it has none or rounded the model for cuts. */
async function firstSteps(job, signal) {
  const { model, result } = job;
  if (result.steps?.start && result.steps.method !== "cutting_plane") return result.steps;
  const steps = { method: model.integers ? "branch_and_bound" : "tableau" };
  const side = await ask(job, { steps }, { signal });
  if (!side.steps?.start) throw new Error(side.steps?.note ?? "This model has no tableau.");
  return side.steps;
}

/** A state has its `tableau`, and may have the `first` pick, the `move` that led to it, a `verdict` and an `ending`. */
function exercise(steps, model) {
  const ownColumns = model.variables.reduce((count, each) => count + (isFree(each) ? 2 : 1), 0);
  const history = [{ tableau: Tableau.first(steps, ownColumns) }];
  const chart = feasibleChart(model, [pointOf(history[0].tableau, model)], { height: 340 });
  const [board, feedback] = [html("div.board"), html("div", { role: "status" })];
  const hint = html("button", { onclick: giveHint }, "Hint");
  const undo = html("button", { onclick: () => goBack(history.length - 1) }, "Undo");
  const restart = html("button", { onclick: () => goBack(1) }, "Start again");
  let [remark, hints] = [null, 0]; // A hint or a wrong pick: it changes nothing, so it is not in the history.

  function goBack(length) {
    history.length = Math.max(1, length);
    advance();
  }

  function advance(...states) {
    history.push(...states);
    [remark, hints] = [null, 0];
    draw();
  }

  function giveHint() {
    if (hint.ariaDisabled === "true") return;
    const { tableau, first } = history.at(-1);
    remark = { text: tutorFor(tableau).hint(first, hints++ > 0) };
    draw();
  }

  function pick(axis, index) {
    const { tableau, first } = history.at(-1);
    const tutor = tutorFor(tableau);
    const isFirst = axis === tutor.axes[0];
    let verdict = isFirst ? tutor.judgeFirst(index) : tutor.judgeSecond(first, index);
    const end = isFirst && verdict.isRight && tutor.best(index) === undefined && tutor.deadEnd(index);
    if (end && !end.outcome) verdict = end;
    if (!verdict.isRight) {
      remark = verdict;
      return draw();
    }
    if (isFirst) {
      if (first != null) history.pop(); // A change of mind.
      return advance({ tableau, first: index, verdict, ending: end });
    }
    const next = tutor.pivot(first, index);
    const sameBasis = (state) =>
      state.tableau.label === next.label && state.tableau.basis.every((name) => next.basis.includes(name));
    if (history.some(sameBasis))
      verdict.text += " You have been at this basis before: the pivots have gone round a cycle.";
    advance({ tableau: next, verdict, move: { ...tutor.move(first, index), before: tableau.record() } });
  }

  function draw() {
    const { tableau, first, move, verdict, ending: early } = history.at(-1);
    const tutor = tutorFor(tableau);
    const isStuck = tutor.firsts.length === 0;
    const ending = early || (isStuck && endingAt(tableau));
    const isOpen = !ending && !isStuck;
    const marked = first != null && {
      ...tutor.move(first, -1),
      ...(hints > 0 && { ratio_test: tutor.ratioTest, ratios: tutor.ratios(first) }),
    };
    const pickable = isOpen ? tutor.axes.slice(0, first == null ? 1 : 2) : [];
    const said = remark ?? verdict;
    const pivots = history.filter((state) => state.move).length;
    const hadFocus = board.contains(document.activeElement) && document.activeElement.ariaLabel;
    const title = ending ? "The final tableau" : isStuck ? "Phase 1 is over" : tutor.prompts[first == null ? 0 : 1];

    fill(
      board,
      html("div.actions", html("h2", title), tableau.isPhaseOne && !isStuck && badge("phase", "Phase 1")),
      tableauTable(tableau.record(), { pivot: marked || undefined, made: move, pickable, onPick: pick }),
      move &&
        html("details", html("summary.small.muted", `The row operations of pivot ${pivots}`), rowOperations(move)),
      isStuck &&
        !ending &&
        html("div", html("button.primary", { onclick: () => advance(phaseTwo(tableau)) }, "Go on to phase 2")),
    );
    fill(
      feedback,
      html(
        "div.stack.tight",
        said && html("p.notice", { class: { true: "good", false: "bad" }[said.isRight] }, prose(said.text)),
        ending && conclusion(ending, tableau, model, pivots),
      ),
    );
    hint.ariaDisabled = String(!isOpen);
    undo.ariaDisabled = restart.ariaDisabled = String(history.length === 1);
    if (hadFocus !== false) {
      const buttons = [...board.querySelectorAll("button")];
      (buttons.find((button) => button.ariaLabel === hadFocus) ?? buttons[0] ?? undo).focus({ preventScroll: true });
    }
    const path = history.filter((state) => state.first == null).map((state) => pointOf(state.tableau, model));
    chart?.show({ here: path.at(-1), path });
  }

  draw();
  const relaxed = model.variables.some(({ integer }) => integer);
  return html(
    "section.card",
    { "aria-label": "Practice" },
    html("div.card-head.stepper", hint, undo, restart, notationSwitch(draw)),
    html(
      "div.card-body.frame",
      html(
        "div.board",
        relaxed && html("p.muted.small", "This is the relaxation: the integers may be fractions."),
        board,
        feedback,
      ),
      chart?.element,
    ),
  );
}

function phaseTwo(tableau) {
  const dropped =
    tableau.artificials.length > 0 ? "The artificials are zero, and are dropped. " : "This basis is feasible. ";
  const verdict = { isRight: true, text: `${dropped}The bottom row is now the model's own objective.` };
  return { tableau: tableau.withOwnObjective(), verdict };
}

function conclusion({ outcome, note }, tableau, model, pivots) {
  const values = pointOf(tableau, model).map((value, j) => `${model.variables[j].name} = ${number(value)}`);
  return html(
    "p.notice",
    { class: { optimal: "good", infeasible: "bad" }[outcome] },
    html("strong", `${words(outcome)}, after ${pivots} ${pivots === 1 ? "pivot" : "pivots"}. `),
    note,
    outcome === "optimal" && [
      " The objective is ",
      html("strong", exact(`${tableau.objective.value}`)),
      `, at ${values.join(", ")}.`,
    ],
  );
}

const isFree = ({ lower, upper }) => lower === -Infinity && upper === Infinity;

/** The model's variables at a tableau. Each has a column that measures it from a bound, or two if it is free. */
function pointOf(tableau, model) {
  const values = tableau.columns.map((name) => fractionValue(`${tableau.valueOfColumn(name)}`));
  return model.variables.map((each) => {
    if (isFree(each)) return values.shift() - values.shift();
    return Number.isFinite(each.lower) ? each.lower + values.shift() : each.upper - values.shift();
  });
}
