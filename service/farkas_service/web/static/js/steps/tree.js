// The branch-and-bound tree, as far as it has grown.

import { html } from "../dom.js";
import { badge } from "../parts.js";
import { exact, relation } from "./notation.js";

const VERDICTS = { branched: "Branched", integer: "Integer", infeasible: "Infeasible", bound: "Pruned" };
const MAX_DEPTH = 40; // Levels. A search that runs away goes deeper than a browser will nest, so deeper nodes line up.

/** `nodes` are in the order of their visits, and the last is the present one. */
export function tree(nodes, onPick) {
  const top = html("ul");
  const places = new Map([[null, { list: top, depth: 0 }]]);
  for (const node of nodes) {
    const { list, depth } = places.get(node.parent);
    const button = html(
      "button",
      { onclick: () => onPick(node), "aria-current": node === nodes.at(-1) && "step" },
      html("span.muted", String(node.node)),
      html("span", node.branch ? relation(node.branch) : "Root"),
      node.objective && html("strong", exact(node.objective)),
      badge(node.verdict, VERDICTS[node.verdict]),
    );
    const children = depth < MAX_DEPTH ? html("ul") : null;
    list.append(html("li", button, children));
    places.set(node.node, { list: children ?? list, depth: depth + 1 });
  }
  return html("div.tree", { role: "group", "aria-label": "The tree" }, top);
}
