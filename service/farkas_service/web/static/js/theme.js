// Light or dark: the system's choice, until the user makes another.

import { byId } from "./dom.js";

const ITEM = "farkas.theme";

export function setUpTheme() {
  const root = document.documentElement.dataset;
  root.theme = localStorage.getItem(ITEM) ?? "system";
  byId("theme").addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (root.theme === "system" ? system : root.theme) === "dark" ? "light" : "dark";
    root.theme = next === system ? "system" : next;
    localStorage.setItem(ITEM, root.theme);
  });
}
