// Every page of the site: what is too wide for a phone scrolls, and paper gets a light, whole page.
import { onResize, reachable } from "./boxes.js";

const PAPER = 610; // In pixels: the room inside a lab or a theorem, on A4 with book.css's margins.
const article = document.querySelector("article.bd-article") ?? document.body;
const all = (selector) => [...article.querySelectorAll(selector)];
const width = (element) => element?.getBoundingClientRect().width ?? 0;

/** MathJax never breaks a formula, so one that is longer than its line gets a box of its own. */
function fit() {
  const formulas = all("span.math");
  const room = (formula) => formula.closest("p, li, dd, div").clientWidth;
  const wide = formulas.map((formula) => width(formula.querySelector("mjx-math")) > room(formula));
  formulas.forEach((formula, k) => formula.classList.toggle("sk-wide", wide[k]));
  reachable(article);
}

onResize(article, fit);
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  fit();
});

// The theme's switch would show one name and be called by another. Its icons are replaced by
// pictures at a moment of the theme's choosing.
for (const button of document.querySelectorAll(".theme-switch-button")) {
  const untitle = () => {
    for (const icon of button.children) icon.setAttribute("aria-hidden", "true");
    button.querySelectorAll("title").forEach((title) => title.remove());
  };
  new MutationObserver(untitle).observe(button, { childList: true });
  untitle();
}

// The theme turns the page on an arrow key, even where the key is meant for a box or a control.
article.addEventListener("keydown", (event) => {
  if (event.key.startsWith("Arrow") && event.target.matches("[tabindex='0']")) event.stopPropagation();
});

const root = document.documentElement;
let onScreen;
addEventListener("beforeprint", () => {
  onScreen ??= { theme: root.dataset.theme, folded: all("details:not([open], .toggle-details)") };
  root.dataset.theme = "light";
  onScreen.folded.forEach((details) => (details.open = true));
  const parts = all("div.math mjx-math, .sk-scroll > table, table.table");
  parts.forEach((part) => part.classList.add("sk-measured"));
  const widths = parts.map(width);
  parts.forEach((part, k) => {
    part.classList.remove("sk-measured");
    if (widths[k] > PAPER) part.style.setProperty("--sk-shrink", PAPER / widths[k]);
  });
});
addEventListener("afterprint", () => {
  if (!onScreen) return;
  root.dataset.theme = onScreen.theme;
  onScreen.folded.forEach((details) => (details.open = false));
  onScreen = undefined;
});
