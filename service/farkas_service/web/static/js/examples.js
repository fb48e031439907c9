// The examples on offer. One with `steps` opens in that classroom method, or with `practice` for the student to pivot.

export const EXAMPLES = [
  { file: "brewery", title: "Brewery", about: "A product mix, and what each ingredient is worth." },
  { file: "diet", title: "Diet", about: "The cheapest meal that meets five needs." },
  { file: "degenerate", title: "Crowded corner", about: "Degenerate: a limit is worth more down than up." },
  { file: "workshop", title: "Workshop", about: "Whole units: what one more plank is truly worth." },
  { file: "portfolio", title: "Portfolio", about: "A quadratic objective: the least risk for a wanted return." },
  { file: "ranked-goals", title: "Ranked goals", about: "Two objectives, and an either-or without a big M." },
  { file: "cargo", title: "Cargo", about: "A harder integer model. Watch the bound close in." },
  { file: "overbooked", title: "Overbooked", about: "Infeasible: see the conflict, and its least repair." },
  { file: "runaway", title: "Runaway", about: "Unbounded: see which way the objective escapes." },
  {
    file: "two-pivots",
    title: "Two pivots",
    about: "The simplex method, from corner to corner.",
    steps: { method: "tableau" },
  },
  {
    file: "bakery",
    title: "Three variables",
    about: "The simplex path on a polytope that you can turn.",
    steps: { method: "tableau" },
  },
  {
    file: "brewery",
    title: "Your turn",
    about: "Pick each pivot yourself, with hints.",
    steps: { method: "tableau" },
    practice: true,
  },
  {
    file: "advertising",
    title: "Two phases",
    about: "Artificial variables find the first corner.",
    steps: { method: "tableau" },
  },
  {
    file: "beale",
    title: "Beale's cycle",
    about: "Six pivots lead back to the start. Try Bland's rule.",
    steps: { method: "tableau" },
  },
  {
    file: "workshop",
    title: "Cutting planes",
    about: "Gomory's cut removes a fractional corner.",
    steps: { method: "cutting_plane" },
  },
  {
    file: "workshop",
    title: "Branch-and-bound",
    about: "The tree, and why each node closes.",
    steps: { method: "branch_and_bound" },
  },
  {
    file: "brewery",
    title: "Elimination",
    about: "Fourier–Motzkin, one variable at a time.",
    steps: { method: "fourier_motzkin" },
  },
  {
    file: "brewery",
    title: "Central path",
    about: "The interior-point method, through the middle.",
    steps: { method: "interior" },
  },
];

export async function exampleText({ file }) {
  const response = await fetch(new URL(`../examples/${file}.lp`, import.meta.url));
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}
