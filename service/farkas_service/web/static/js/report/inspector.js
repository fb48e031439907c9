// The dialog for one constraint or variable: its curve, and a what-if.

import { html } from "../dom.js";
import { costNoun, limits, number, words } from "../format.js";
import { alertBox, attempt } from "../parts.js";
import { curveView } from "./curve-view.js";
import { activeLimit } from "./sensitivity.js";
import { whatIf } from "./what-if.js";

/** `kind` is "constraint" or "variable", and `tracer` is null without curves. The dialog closes with the view. */
export function inspect(job, model, tracer, kind, item, viewSignal) {
  const closed = new AbortController();
  const [noun, current] = kind === "variable" ? [costNoun(model.sense), item.cost] : ["limit", activeLimit(item)];
  const hasCurve = tracer !== null && Number.isFinite(current);
  const curve = hasCurve && curveView(tracer, { kind, name: item.name, noun, current }, closed.signal);
  const about = `The optimal objective as its ${noun} moves${tracer?.isInteger ? ", with the integers free to change" : ""}.`;
  const dialog = html(
    "dialog.wide",
    { "aria-label": item.name },
    html(
      "div.stack",
      html(
        "div.view-head",
        html("div", html("h1", item.name), curve && html("p.muted.small", about)),
        html("button", { onclick: () => dialog.close() }, "Close"),
      ),
      curve,
      whatIfForm(job, kind, item, costNoun(model.sense)),
    ),
  );
  dialog.addEventListener("close", () => {
    closed.abort();
    dialog.remove();
  });
  viewSignal.addEventListener("abort", () => dialog.close(), { signal: closed.signal });
  document.body.append(dialog);
  dialog.showModal();
}

function whatIfForm(job, kind, item, coefficient) {
  const noun = kind === "variable" ? "bound" : "limit";
  const equation = kind === "constraint" && item.lower === item.upper;
  const titles = equation
    ? { equals: "Equals" }
    : { ...(kind === "variable" && { cost: words(coefficient) }), lower: `Lower ${noun}`, upper: `Upper ${noun}` };
  const field = ([name, title]) => {
    const [value, required] = [item[name] ?? item.lower, name === "cost" || name === "equals"];
    return html(
      "label",
      title,
      html("input", {
        name,
        type: "number",
        step: "any",
        required,
        placeholder: "None",
        value: Number.isFinite(value) && value,
      }),
    );
  };

  const alert = alertBox();
  const solve = ({ target: form }) => {
    const edited = Object.keys(titles)
      .map((name) => form.elements[name])
      .filter((input) => input.value !== input.defaultValue);
    if (!edited.length) throw new Error("Change a number first.");
    const change = Object.fromEntries(
      edited.map((input) => [input.name, input.value === "" ? null : input.valueAsNumber]),
    );
    return whatIf(
      job,
      { [`${kind}s`]: { [item.name]: change } },
      `${item.name} ${describe(item, change, coefficient)}`,
    );
  };
  return html(
    "form.stack.tight",
    { onsubmit: attempt(alert, solve) },
    html("h2", "What if it were different?"),
    html("div.fields", Object.entries(titles).map(field), html("button.primary", "Solve the what-if")),
    alert,
  );
}

function describe(item, { cost, ...change }, coefficient) {
  const { lower, upper, equals } = { ...item, ...change };
  const bounds =
    Object.keys(change).length > 0 &&
    limits({ lower: equals ?? lower ?? -Infinity, upper: equals ?? upper ?? Infinity });
  return [cost != null && `${coefficient} ${number(cost)}`, bounds === "none" ? "unlimited" : bounds]
    .filter(Boolean)
    .join(", ");
}
