// Numbers, limits and names, as text.

export const SIGNS = { "<=": "≤", ">=": "≥", "=": "=" };

const NEAR = 1e-9; // Relative. Figures this close differ by rounding alone.
export const near = (a, b) =>
  Number.isFinite(a - b) && Math.abs(a - b) <= NEAR * Math.max(Math.abs(a), Math.abs(b), 1e-3);

/** What a reader calls a variable's coefficient in the objective. */
export const costNoun = (sense) => (sense === "maximize" ? "profit" : "cost");

export const minus = (text) => text.replace(/(?<!e)-/g, "−");

/** Rounded for reading. The downloads keep every digit. */
export function number(value, digits = 6) {
  if (value == null) return null;
  if (!Number.isFinite(value)) return value < 0 ? "−∞" : "∞";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e12) return minus(value.toExponential(Math.min(digits, 10) - 2).replace(/\.?0+e/, "e"));
  const wholeDigits = Math.floor(Math.log10(size)) + 1;
  return minus(value.toLocaleString("en", { maximumSignificantDigits: Math.max(digits, wholeDigits) }));
}

export const objectiveText = (value) => number(value, 10);
export const percent = (share) => (share == null ? null : `${number(100 * share, 3)}%`);
export const seconds = (value) => (value < 1 ? `${number(1000 * value, 2)} ms` : `${number(value, 3)} s`);
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const moment = (time) =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }).replaceAll(" ", "\u00a0");
export const words = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
export const jobName = (job) => job.label || job.model.name || "Untitled model";

export function limits({ lower, upper }) {
  if (lower === upper) return `= ${number(lower)}`;
  if (lower === -Infinity) return upper === Infinity ? "none" : `≤ ${number(upper)}`;
  return upper === Infinity ? `≥ ${number(lower)}` : `${number(lower)} to ${number(upper)}`;
}

/** The pieces of "3 x − y + 2 z", from names and spelt coefficients. `set` may typeset a coefficient. */
export function sum(terms, set = (size) => size) {
  const pieces = terms.flatMap(([name, coefficient], position) => {
    const size = coefficient.replace(/^[-−]/, "");
    const negative = size !== coefficient;
    const sign = position === 0 ? (negative ? "−" : "") : negative ? " − " : " + ";
    return [sign, size === "1" && name ? "" : [set(size), " "], name];
  });
  return pieces.length ? pieces.flat(Infinity) : ["0"];
}

/** The value of a fraction such as "-23/7", whose two halves may each be too long for a float. */
export function fractionValue(text) {
  const [top, bottom = "1"] = text.split("/");
  const excess = Math.max(0, Math.min(top.length, bottom.length) - 20);
  return Number(top.slice(0, top.length - excess)) / Number(bottom.slice(0, bottom.length - excess));
}
