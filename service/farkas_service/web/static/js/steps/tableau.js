// A tableau as a table, and the row operations of a pivot.

import { html } from "../dom.js";
import { minus } from "../format.js";
import { scroller } from "../parts.js";
import { exact, spelt } from "./notation.js";

/**
 * With a `pivot`, its row and column are shaded, its entry is marked, and its ratio test stands alongside.
 * `made` is the pivot that led here, with the tableau `before` it: each entry's tooltip then shows its arithmetic.
 * The headings of the `pickable` axes, "row" and "column", are buttons that call `onPick` with the axis and an index.
 */
export function tableauTable(tableau, { pivot, made, pickable = [], onPick } = {}) {
  const { columns, basis } = tableau;
  const [row, column] = [basis.indexOf(pivot?.leaving), columns.indexOf(pivot?.entering)];
  const ratios = new Map(Object.entries(pivot?.ratios ?? {}));
  const ratio = (name, kind) => html("td.ratio", { class: kind }, exact(ratios.get(name) ?? ""));
  const primal = pivot?.ratio_test === "primal";
  const lines = linesOf(tableau);
  const working = made ? arithmetic(made, lines) : () => null;
  const heading = (axis, name, index) =>
    pickable.includes(axis)
      ? html(
          "button.pick",
          { "aria-label": `${name} ${axis === "row" ? "leaves" : "enters"}`, onclick: () => onPick(axis, index) },
          name,
        )
      : name;

  const line = (name, i) => {
    const entry = (text, j) => {
      const isPivot = i === row && j === column;
      const shade = isPivot ? "pivot" : (i === row || j === column) && "crossed";
      return html(j < columns.length ? "td" : "td.value", { class: shade, title: working(i, j) }, breakable(text));
    };
    return [html("th", { scope: "row", class: i === row && "crossed" }, name), lines[i].map(entry)];
  };
  const ratioHeading = primal && html("th.caption.last", { scope: "col" }, "ratio");
  const head = html(
    "tr",
    html("th.caption", { scope: "col" }, "basis"),
    columns.map((name, j) =>
      html("th", { scope: "col", class: j === column && "crossed" }, heading("column", name, j)),
    ),
    html("th.caption.value", { scope: "col" }, "value"),
    ratioHeading,
  );
  const body = basis.map((name, i) => html("tr", line(heading("row", name, i), i), primal && ratio(name, "last")));
  const foot = [
    html("tr", line(minus(tableau.objective_label), basis.length), primal && html("td.last")),
    pivot?.ratio_test === "dual" &&
      html(
        "tr",
        html("th.caption", { scope: "row" }, "ratio"),
        columns.map((name) => ratio(name)),
        html("td.value"),
      ),
  ];

  const table = html("table.tableau", html("thead", head), html("tbody", body), html("tfoot", foot));
  const frame = scroller("Tableau", table);
  // The values and the ratios stay in view while the rest scrolls between them and the basis, at first to the pivot.
  const placed = new ResizeObserver(() => {
    if (!frame.isConnected) return placed.disconnect();
    table.style.setProperty("--ratio-width", `${ratioHeading ? ratioHeading.getBoundingClientRect().width : 0}px`);
    table.classList.toggle("scrolls", frame.scrollWidth > frame.clientWidth);
    if (column < 0) return;
    const [cell, value] = [head.cells[column + 1], head.cells[columns.length + 1]].map((each) =>
      each.getBoundingClientRect(),
    );
    frame.scrollLeft += Math.max(0, cell.right - value.left);
  });
  placed.observe(frame);
  return frame;
}

/** A cost with M may take two lines, where the tableau lacks room. */
const breakable = (text) =>
  text.split(/ (?=[-+] )/).map((term, index) => [index ? " " : "", html("span.term", exact(term))]);

/** Each row with its value at the end, and the objective row last. */
const linesOf = (tableau) => [
  ...tableau.rows.map((row, i) => [...row, tableau.values[i]]),
  [...tableau.reduced_costs, tableau.objective_value],
];

const bracketed = (text) => (/^[\d./]+$/.test(text) ? text : `(${text})`);

/** A function that tells how the entry in row i and column j came about. */
function arithmetic({ before, entering, leaving }, after) {
  const [old, row, column] = [linesOf(before), before.basis.indexOf(leaving), before.columns.indexOf(entering)];
  const term = (text) => (text.includes("/") ? `(${spelt(text)})` : bracketed(spelt(text)));
  return (i, j) => {
    const [from, factor, result] = [spelt(old[i][j]), old[i][column], spelt(after[i][j])];
    if (i === row) return `${from} ÷ ${term(factor)} = ${result}`;
    return factor === "0" ? null : `${from} − ${term(factor)} × ${term(after[row][j])} = ${result}`;
  };
}

/** What turns the entering column of the tableau `before` into a unit vector. */
export function rowOperations({ before, entering, leaving }) {
  const [row, column] = [before.basis.indexOf(leaving), before.columns.indexOf(entering)];
  const factors = linesOf(before).map((line) => line[column]);
  const number = (text) => (/^[\d/]+$/.test(text) ? exact(text) : ["(", exact(text), ")"]);
  const name = (text) => html("span.symbol", "R", html("sub", text));
  const others = [...before.basis, minus(before.objective_label)].flatMap((own, i) => {
    if (i === row || factors[i] === "0") return [];
    const isNegative = /^-\S+$/.test(factors[i]);
    const size = isNegative ? factors[i].slice(1) : factors[i];
    return [
      [name(own), " ← ", name(own), isNegative ? " + " : " − ", size !== "1" && [number(size), " × "], name(entering)],
    ];
  });
  const division = [name(entering), " ← ", name(leaving), factors[row] !== "1" && [" ÷ ", number(factors[row])]];
  return html(
    "ol.operations",
    { "aria-label": "Row operations" },
    [division, ...others].map((operation) => html("li", operation)),
  );
}

export function inverseTable({ inverse, multipliers }) {
  const line = (name, entries) =>
    html(
      "tr",
      html("th", { scope: "row" }, name),
      entries.map((entry) => html("td", exact(entry))),
    );
  const body = inverse.map((entries, i) => line(i === 0 ? "B⁻¹" : "", entries));
  return scroller(
    "Basis inverse and multipliers",
    html("table.tableau", html("tbody", body), html("tfoot", line("y", multipliers))),
  );
}
