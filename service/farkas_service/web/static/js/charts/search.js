// The best integer solution and the bound, closing in on each other.

import { chart, extent } from "./chart.js";

const WIDEST_GAPS = 8; // The first solutions may be far off. The view stops at this many times the present gap.

export function searchChart() {
  const drawing = chart("The best solution and the bound over time", 300);

  function show(unordered) {
    const samples = unordered.toSorted((a, b) => a.seconds - b.seconds);
    const { seconds: now, incumbent, bound } = samples.at(-1);
    const all = samples.flatMap((sample) => [sample.incumbent, sample.bound]).filter((value) => value != null);
    if (!all.length || now === 0) return;
    const reach =
      incumbent != null && bound != null && incumbent !== bound ? WIDEST_GAPS * Math.abs(incumbent - bound) : Infinity;
    const y = extent(
      all.filter((value) => Math.abs(value - (bound ?? value)) <= reach),
      0.12,
    );

    const staircase = (field) => {
      const known = samples.filter((sample) => sample[field] != null);
      return known.flatMap((sample, index) => {
        const level = Math.min(y[1], Math.max(y[0], sample[field]));
        return [
          [sample.seconds, level],
          [known[index + 1]?.seconds ?? now, level],
        ];
      });
    };
    drawing.show({
      x: [0, now],
      y,
      names: ["seconds", "objective"],
      legend: { "Best so far": "main", Bound: "second" },
      marks: (pen) => [pen.line("second", staircase("bound")), pen.line("main", staircase("incumbent"))],
    });
  }
  return { element: drawing.element, show };
}
