// Turns the record of a method into frames: what is on the board at each press of Next.
//
// A frame has a `title` and `notes`, and may have a `form`, a `tableau` with the `pivot` that is about to be made on it,
// the pivot that was `made` to reach it, `inequalities`, a `cut`, a `node`, or the `iterates` so far.

export function frames(steps) {
  const all = [];
  const add = (title, content) => all.push({ title, notes: [], ...content });
  const remark = ({ note, tableau }) =>
    tableau ? add(rewriting(all.at(-1).tableau, tableau), { notes: [note], tableau }) : all.at(-1).notes.push(note);

  if (steps.standard_form) {
    add("Standard form", { form: steps.standard_form });
    add("The first tableau", { tableau: steps.start });
  } else {
    add("The inequalities", { inequalities: steps.inequalities ?? [] });
  }
  steps.items.forEach((item, index) => {
    item.before.forEach(remark);
    const step = `Step ${index + 1}`;
    const notes = [item.note];
    if (item.kind === "pivot") {
      const before = all.at(-1).tableau;
      const made = before && item.tableau && { before, entering: item.entering, leaving: item.leaving };
      all.at(-1).pivot = item;
      add(`${step}: ${item.entering} has replaced ${item.leaving}`, { tableau: item.tableau, phase: item.phase, made });
    } else if (item.kind === "cut") {
      add(`${step}: ${item.cut.label}, from the row of ${item.source}`, { notes, tableau: item.tableau, cut: item });
    } else if (item.kind === "branch") {
      add(`${step}: node ${item.node}`, { notes, node: item });
    } else if (item.kind === "iterate") {
      add(`${step}: μ = ${item.mu}`, { notes, iterates: steps.items.slice(0, index + 1) });
    } else {
      add(`${step}: eliminate ${item.variable}`, { notes, inequalities: item.inequalities });
    }
  });
  steps.closing.forEach(remark);
  if (steps.outcome === "optimal" && steps.closing.some(({ tableau }) => tableau))
    all.at(-1).title = "The final tableau";
  return all;
}

/** The title of a tableau that changed without a pivot. */
function rewriting(before, after) {
  if (!before) return "The tableau";
  if (before.objective_label !== after.objective_label) {
    return after.objective_label.startsWith("-w") ? "The search for a feasible point" : "Phase 2 begins";
  }
  if (after.basis.length < before.basis.length)
    return after.columns.length < before.columns.length ? "Spent cuts are dropped" : "A redundant row is dropped";
  return "The artificials are dropped";
}
