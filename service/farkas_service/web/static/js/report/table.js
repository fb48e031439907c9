// Tables of data. A column is `{ title, cell(row), kind, hint }`, and the first one names its row.

import { fill, html } from "../dom.js";
import { number } from "../format.js";
import { scroller } from "../parts.js";

const PAGE = 25;
const MIN_SEARCHED_ROWS = 10; // A shorter table is read at a glance.

export function dataTable(label, columns, rows) {
  const heading = ({ title, kind, hint }) => html("th", { scope: "col", class: kind, title: hint }, title);
  const line = (row) =>
    html(
      "tr",
      columns.map(({ cell, kind }, index) =>
        html(index ? "td" : "th", { class: kind, scope: !index && "row" }, cell(row) ?? "–"),
      ),
    );
  const table = html(
    "table.data",
    { "aria-label": label },
    html("thead", html("tr", columns.map(heading))),
    html("tbody", rows.map(line)),
  );
  return scroller(label, table);
}

/** Previous and Next, which call `turn` with −1 or 1. */
export function pager(turn) {
  const place = html("span.muted.small", { role: "status" });
  const button = (title, step) =>
    html("button", { onclick: (event) => event.currentTarget.ariaDisabled !== "true" && turn(step) }, title);
  const [previous, next] = [button("Previous", -1), button("Next", 1)];
  const element = html("div.card-foot.pager", place, previous, next);
  const update = (text, hasPrevious, hasNext) => {
    place.textContent = text;
    previous.ariaDisabled = String(!hasPrevious);
    next.ariaDisabled = String(!hasNext);
    element.hidden = !hasPrevious && !hasNext;
  };
  return { element, update };
}

/** A card with a table that is paged and searched by name. `filter` is an optional `{ title, keeps(row) }`. */
export function tableCard(title, columns, rows, { about, filter, action } = {}) {
  const long = rows.length >= MIN_SEARCHED_ROWS;
  const search = html("input", {
    type: "search",
    placeholder: "Search by name",
    "aria-label": `Search ${title.toLowerCase()}`,
    oninput: narrow,
  });
  const filtering = html("input", { type: "checkbox", onchange: narrow });
  const pages = pager((step) => show(first + step * PAGE));
  let [matching, first, body] = [rows, 0, html("div")];

  function narrow() {
    const wanted = search.value.trim().toLowerCase();
    matching = rows.filter(
      (row) => row.name.toLowerCase().includes(wanted) && (!filtering.checked || filter.keeps(row)),
    );
    show(0);
  }

  function show(from) {
    first = from;
    const page = matching.slice(first, first + PAGE);
    const table = page.length ? dataTable(title, columns, page) : html("p.empty", "Nothing matches.");
    body.replaceWith(table);
    body = table;
    const last = first + page.length;
    pages.update(
      `${number(first + 1)}–${number(last)} of ${number(matching.length)}`,
      first > 0,
      last < matching.length,
    );
  }

  const head = fill(
    html("div.card-head"),
    html("div", html("h2", title), about && html("p.muted.small", about)),
    long && [filter && html("label.check.small", filtering, filter.title), search],
    action,
  );
  const element = html("section.card", { "aria-label": title }, head, body, pages.element);
  show(0);
  return element;
}
