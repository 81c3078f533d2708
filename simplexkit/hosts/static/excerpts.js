// The search page: each hit is shown by its best passage of prose, with the formulas set.

const LENGTH = 260; // In characters; a formula counts as one word.
const LEAD = 12; // Words before the first one that was searched for.
const UNREAD = "script, style, .headerlink, .admonition-title, div.cell, div.math";

/** The passage with most of the words. A definition, where the word is bold, wins a tie. */
function bestPassage(root, words) {
  const count = (text) => words.filter((word) => text.toLowerCase().includes(word)).length;
  const bold = (passage) => [...passage.querySelectorAll("strong")].some((b) => count(b.textContent));
  const score = (passage) => count(passage.textContent) + bold(passage) / 2;
  const passages = [...root.querySelectorAll("p")].filter((p) => !p.closest("th"));
  return passages.reduce((best, p) => (score(p) > score(best) ? p : best), passages[0]);
}

/** Words and spaces as strings, and formulas as their elements. */
function pieces(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data.split(/(?<=\s)/);
  return node.matches?.(".math") ? [node] : [...node.childNodes].flatMap(pieces);
}

function formula({ textContent }) {
  const place = document.createElement("span");
  const { MathJax } = window;
  MathJax.startup.promise
    .then(() => MathJax.tex2chtmlPromise(textContent.slice(2, -2), { display: false }))
    .then((set) => {
      place.append(set);
      MathJax.startup.document.clear().updateDocument();
    });
  return place;
}

Search.makeSearchSummary = (page, keywords, anchor) => {
  const article = new DOMParser().parseFromString(page, "text/html").querySelector("article.bd-article");
  article?.querySelectorAll(UNREAD).forEach((element) => element.remove());
  const words = [...keywords].map((word) => word.toLowerCase());
  // A hit with an anchor is a term in its sentence, or the title of a statement or a section.
  const target = anchor ? article?.querySelector(`#${CSS.escape(anchor.slice(1))}`) : null;
  const passage = target?.closest("p") ?? target?.querySelector("p") ?? (article && bestPassage(article, words));
  const summary = Object.assign(document.createElement("p"), { className: "context" });
  if (!passage) return summary;
  const all = pieces(passage.closest("tr") ?? passage);
  const hit = all.findIndex((piece) => words.some((word) => piece.toLowerCase?.().includes(word)));
  const start = hit > 2 * LEAD ? hit - LEAD : 0;
  let end = start;
  for (let used = 0; end < all.length && used < LENGTH; end++) used += all[end].length ?? 8;
  const shown = all.slice(start, end).map((piece) => (piece.nodeType ? formula(piece) : piece));
  summary.append(start ? "… " : "", ...shown, end < all.length ? "…" : "");
  summary.normalize();
  return summary;
};
