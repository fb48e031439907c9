// The curves of one job's limits and costs. Each request is a side job, and what it finds is kept for the tables.

import { ask } from "../api.js";
import { fill, html } from "../dom.js";
import { effectOf, lastingRange, shadowPriceOf } from "./curves.js";
import { activeLimit } from "./sensitivity.js";

const QUICK_ITERATIONS = 2000; // A model that is solved within this can afford many searches while the user waits.

/** Each request names a `constraint` or a `variable`, and may have `from` and `to`. `signal` and `read` go to `ask`. */
export function askForCurves(job, requests, { signal, read }) {
  const curves = requests.map((request) => ({ ...request, integers: "free" }));
  // A report that is made of the side job should say as much of the bound as the job's own does.
  return ask(job, { curves, options: { proof: read ? "auto" : "none" } }, { signal, read });
}

/** The requests for the whole curve of each cost, and for a unit to each side of each limit. */
export function everyCurve(result, { variables, constraints }) {
  const ofLimits = constraints.flatMap((row, i) => {
    const limit = activeLimit({ ...row, ...result.constraints[i] });
    return Number.isFinite(limit) ? [{ constraint: row.name, from: limit - 1, to: limit + 1 }] : [];
  });
  return [...ofLimits, ...variables.map(({ name }) => ({ variable: name }))];
}

/**
 * The source of a job's curves. `found` maps a row or variable of the model to what its curves have shown:
 * `shadow_price` in a linear program, and `more`, `less` or `lasting` in an integer one.
 */
export class Tracer extends EventTarget {
  found = { constraint: new Map(), variable: new Map() };

  constructor(job, model) {
    super();
    this.job = job;
    this.sense = model.sense;
    this.isInteger = job.model.integers > 0;
    this.isQuick = job.result.stats.iterations <= QUICK_ITERATIONS;
    this.integers = new Set(model.variables.filter(({ integer }) => integer).map(({ name }) => name));
  }

  async trace(requests, signal) {
    const side = await askForCurves(this.job, requests, { signal });
    for (const curve of side.curves) this.#learn(this.#fromOwnPlan(curve, side));
    this.dispatchEvent(new Event("change"));
    return side;
  }

  /** A cell that `render` fills with what is known of a row or variable, now and whenever more is. */
  cell(kind, name, render) {
    const element = html("span");
    const update = () => fill(element, render(this.found[kind].get(name) ?? {}));
    this.addEventListener("change", update);
    update();
    return element;
  }

  /** The side job may have found a better plan within the gap, and its pieces tell their changes from that one. */
  #fromOwnPlan(curve, side) {
    const own = new Map(this.job.result.variables.map(({ name, value }) => [name, value]));
    const moved = side.variables.filter(({ name, value }) => this.integers.has(name) && value !== own.get(name));
    for (const piece of curve.pieces) {
      const plan = new Map([...moved.map(({ name, value }) => [name, value]), ...Object.entries(piece.changed)]);
      piece.changed = Object.fromEntries([...plan].filter(([name, value]) => value !== own.get(name)));
    }
    return curve;
  }

  #learn(curve) {
    const kind = curve.constraint == null ? "variable" : "constraint";
    const [more, less] = [1, -1].map((step) => effectOf(curve, step, this.sense));
    const facts = {
      constraint: this.isInteger ? { more, less } : { shadow_price: shadowPriceOf(curve) },
      variable: this.isInteger ? { lasting: lastingRange(curve) } : {},
    }[kind];
    const known = Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact != null));
    this.found[kind].set(curve[kind], { ...this.found[kind].get(curve[kind]), ...known });
  }
}
