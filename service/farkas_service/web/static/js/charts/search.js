// The best integer solution and the bound, closing in on each other.

import { chart, extent } from "./chart.js";

const MAX_GAPS = 8; // The first solutions may be far off. The view stops at this many times the gap.
// An ended search has no gap left, so its view stops at some multiple of the gap at an early share of its time.
const EARLY_GAPS = 2;
const EARLY_SHARE = 0.1;

export function searchChart({ hasEnded = false } = {}) {
  const drawing = chart("The best solution and the bound over time", hasEnded ? 220 : 300);

  function show(unordered) {
    const samples = unordered.toSorted((a, b) => a.seconds - b.seconds);
    const { seconds: now, bound } = samples.at(-1);
    const all = samples.flatMap((sample) => [sample.incumbent, sample.bound]).filter((value) => value != null);
    if (!all.length || now === 0) return;
    const gap = (sample) =>
      sample?.incumbent == null || sample.bound == null ? 0 : Math.abs(sample.incumbent - sample.bound);
    const early = samples.findLast((sample) => sample.seconds <= EARLY_SHARE * now && gap(sample)) ?? samples.find(gap);
    const reach = (hasEnded ? EARLY_GAPS * gap(early) : MAX_GAPS * gap(samples.at(-1))) || Infinity;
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
