// Numbers and equations as they would be written on a board, in fractions or in decimals as the reader prefers.

import { html } from "../dom.js";
import { SIGNS, fractionValue, minus, number, sum } from "../format.js";
import { scroller } from "../parts.js";

const ITEM = "farkas.notation";
const DIGITS = 4;
const FRACTION = /\((\d+\/\d+)\)|(\d+\/\d+)/g;
const FRACTION_IN_PROSE = /(?<=^|[\s(-])\d+\/\d+(?=$|[\s),.:;])/g; // Not a part of a name, such as x1/2.

const showsDecimals = () => localStorage.getItem(ITEM) === "decimals";
const decimal = (fraction) => number(fractionValue(fraction), DIGITS);

/** The choice between fractions and decimals, which the browser remembers. */
export function notationSwitch(onChange) {
  const choose = ({ target }) => {
    localStorage.setItem(ITEM, target.checked ? "decimals" : "fractions");
    onChange();
  };
  return html(
    "label.check.small",
    html("input", { type: "checkbox", checked: showsDecimals(), onchange: choose }),
    "Decimals",
  );
}

/** A spelt number, such as "-23/7" or "3 - (1/2)M", as plain text. */
export const spelt = (text) =>
  minus(showsDecimals() ? text.replace(FRACTION, (_, inBrackets, bare) => decimal(inBrackets ?? bare)) : text);

/** The same with its fractions stacked. Copied or read aloud, each keeps its slash. */
export function exact(text) {
  return spelt(text)
    .split(/\(?(\d+\/\d+)\)?/)
    .map((piece, index) => {
      if (index % 2 === 0) return piece;
      const [top, bottom] = piece.split("/");
      return html("span.fraction", html("span", top), html("span.slash", "/"), html("span", bottom));
    });
}

/** A sentence, with its numbers in the reader's notation. */
export const prose = (text) =>
  (showsDecimals() ? text.replace(FRACTION_IN_PROSE, decimal) : text).replace(/(?<=^|[\s(])-(?=[\d\s(M])/g, "−");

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
