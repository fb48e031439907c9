// The choice of a classroom method, its pivot rule and its start.

import { html } from "../dom.js";

const METHODS = {
  tableau: "Simplex, full tableau",
  revised: "Revised simplex",
  dual: "Dual simplex",
  cutting_plane: "Gomory's cutting planes",
  branch_and_bound: "Branch-and-bound",
  fourier_motzkin: "Fourier–Motzkin",
  interior: "Interior point",
};
const RULES = {
  most_negative: "Most negative",
  greatest_improvement: "Greatest improvement",
  bland: "Bland's",
  lexicographic: "Lexicographic",
  steepest_edge: "Steepest edge",
};
const STARTS = { two_phase: "Two-phase", big_m: "Big-M" };

/** The request that gave a record of steps. */
export function requestOf({ method, rule, start }) {
  return { method, rule, start: start?.reduced_costs.some((cost) => cost.includes("M")) ? "big_m" : "two_phase" };
}

/** With `optional`, no method may be chosen, and then `get` gives undefined; and a method may be practised. */
export function methodPicker({ optional }) {
  const select = (choices) =>
    html(
      "select",
      Object.entries(choices).map(([value, title]) => html("option", { value }, title)),
    );
  const method = select(optional ? { "": "No, just the answer", ...METHODS } : METHODS);
  const [rule, start] = [select(RULES), select(STARTS)];
  const practising = html("input", { type: "checkbox" });
  const element = html(
    "div.fields.method",
    { onchange: hideWhatDoesNotApply },
    html("label", optional ? "Show the steps" : "Method", method),
    html("label", "Pivot rule", rule),
    html("label", "Start", start),
    html("label.check", practising, "Let me pick the pivots"),
  );

  function hideWhatDoesNotApply() {
    rule.parentElement.hidden = ["", "fourier_motzkin", "interior"].includes(method.value);
    start.parentElement.hidden = ["", "fourier_motzkin", "interior", "dual"].includes(method.value);
    practising.parentElement.hidden = !optional || !["tableau", "dual"].includes(method.value);
  }

  /** What the request lacks, or has wrong, becomes the first choice. */
  function set(request, { practice = practising.checked } = {}) {
    for (const [field, choice] of Object.entries({ method, rule, start })) {
      choice.value = request?.[field];
      if (choice.selectedIndex < 0) choice.selectedIndex = 0;
    }
    practising.checked = practice;
    hideWhatDoesNotApply();
  }

  set(null);
  const get = () => (method.value ? { method: method.value, rule: rule.value, start: start.value } : undefined);
  const wantsPractice = () => practising.checked && !practising.parentElement.hidden;
  return { element, get, set, wantsPractice };
}
