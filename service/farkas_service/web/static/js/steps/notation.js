// Fractions, equations and tableaux, as they would be written on a board.

import { html } from "../dom.js";
import { SIGNS, minus, sum } from "../format.js";
import { scroller } from "../parts.js";

/** A spelt number, such as "-23/7" or "3 - (1/2)M", with its fractions stacked. Copied or read aloud, it keeps its slash. */
export function exact(text) {
  return minus(text)
    .split(/\(?(\d+\/\d+)\)?/)
    .map((piece, index) => {
      if (index % 2 === 0) return piece;
      const [top, bottom] = piece.split("/");
      return html("span.fraction", html("span", top), html("span.slash", "/"), html("span", bottom));
    });
}

export function expression(terms, constant = "0") {
  return sum([...Object.entries(terms), ...(constant === "0" ? [] : [["", constant]])], exact);
}

export const relation = ({ terms, sign, limit }) => [expression(terms), ` ${SIGNS[sign]} `, exact(limit)];

export function relationTable(label, relations) {
  const cells = (row) => [row.label, expression(row.terms), SIGNS[row.sign], exact(row.limit), row.origin];
  const rows = relations.map((row) =>
    html(
      "tr",
      cells(row).map((cell) => html("td", cell)),
    ),
  );
  return scroller(label, html("table.relations", html("tbody", rows)));
}

/** With a `pivot`, its row and column are shaded, its entry is marked, and its ratio test stands alongside. */
export function tableauTable(tableau, pivot) {
  const { columns, basis } = tableau;
  const [row, column] = [basis.indexOf(pivot?.leaving), columns.indexOf(pivot?.entering)];
  const ratios = new Map(Object.entries(pivot?.ratios ?? {}));
  const ratio = (name) => html("td.ratio", exact(ratios.get(name) ?? ""));
  const primal = pivot?.ratio_test === "primal";

  const line = (name, entries, value, inPivotRow) => {
    const shade = inPivotRow ? "crossed" : null;
    const entry = (text, j) => {
      const isPivot = inPivotRow && j === column;
      return html(
        "td",
        { class: isPivot ? "pivot" : j === column ? "crossed" : shade, title: isPivot && "The pivot" },
        exact(text),
      );
    };
    return [
      html("th", { scope: "row", class: shade }, name),
      entries.map(entry),
      html("td.value", { class: shade }, exact(value)),
    ];
  };
  const head = html(
    "tr",
    html("th.caption", { scope: "col" }, "basis"),
    columns.map((name, j) => html("th", { scope: "col", class: j === column && "crossed" }, name)),
    html("th.caption.value", { scope: "col" }, "value"),
    primal && html("th.caption", { scope: "col" }, "ratio"),
  );
  const body = basis.map((name, i) =>
    html("tr", line(name, tableau.rows[i], tableau.values[i], i === row), primal && ratio(name)),
  );
  const foot = [
    html(
      "tr",
      line(minus(tableau.objective_label), tableau.reduced_costs, tableau.objective_value, false),
      primal && html("td"),
    ),
    pivot?.ratio_test === "dual" && html("tr", html("th.caption", { scope: "row" }, "ratio"), columns.map(ratio)),
  ];

  return scroller("Tableau", html("table.tableau", html("thead", head), html("tbody", body), html("tfoot", foot)));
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
