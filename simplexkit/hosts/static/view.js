// Draws a lab's view and reports what the reader does to it. Both hosts use this module.
// It holds no mathematics: every change goes to Python, which answers with the next view.
import { AT_REST, onResize, reachable } from "./boxes.js";
import { Figure } from "./figure.js";

/** Sends changes one at a time. While one is under way, later ones merge, so the newest wins. */
export class Changes {
  constructor(send, onIdle = () => {}) {
    Object.assign(this, { send, onIdle, waiting: [], running: false });
  }

  push(change) {
    const last = this.waiting.at(-1);
    if (last && !("action" in last) && !("action" in change)) Object.assign(last, change);
    else this.waiting.push({ ...change });
    if (!this.running) this.drain();
  }

  async drain() {
    this.running = true;
    try {
      while (this.waiting.length) await this.send(this.waiting.shift());
    } finally {
      this.running = false;
      this.onIdle();
    }
  }
}

/** Makes `node` look like `wanted`, keeping its elements, and with them the focus and the caret. */
function morph(node, wanted, keepTyping) {
  const old = [...node.childNodes];
  const fresh = [...wanted.childNodes];
  fresh.forEach((child, k) => {
    const mine = old[k];
    if (!mine) node.append(child);
    else if (mine.nodeName !== child.nodeName || mine.type !== child.type) mine.replaceWith(child);
    else if (!(mine instanceof Element)) {
      if (mine.nodeValue !== child.nodeValue) mine.nodeValue = child.nodeValue;
    } else {
      const own = "scrolls" in mine.dataset ? ["open", "tabindex", "data-scrolls"] : ["open"];
      for (const name of mine.getAttributeNames()) {
        if (!child.hasAttribute(name) && !own.includes(name)) mine.removeAttribute(name);
      }
      for (const { name, value } of child.attributes) {
        if (mine.getAttribute(name) !== value) mine.setAttribute(name, value);
      }
      const { value, checked } = child;
      morph(mine, child, keepTyping);
      if (mine.matches("[data-field]") && !keepTyping) {
        if (mine.type === "radio") mine.checked = checked;
        else if (mine.value !== value) mine.value = value;
      }
    }
  });
  old.slice(fresh.length).forEach((extra) => extra.remove());
}

export const SKELETON =
  '<p class="sk-message" role="alert" hidden></p>' +
  '<div class="sk-stage"><div class="sk-panel"></div><div class="sk-figures"></div></div>' +
  '<div class="sk-below"></div><p class="sk-sentence" aria-live="polite"></p>';

export class View {
  /** `plotly(is3d)` promises the library, and `change(patch)` reports what the reader did. */
  constructor(root, plotly, change) {
    Object.assign(this, { root, plotly, change, figures: [], plots: [], drawing: Promise.resolve() });
    if (!root.firstElementChild) root.innerHTML = SKELETON;
    root.addEventListener("click", (event) => this.clicked(event.target));
    root.addEventListener("input", ({ target }) => target.dataset.field && this.typed(target));
    root.addEventListener("change", (event) => event.target.dataset.file && this.open(event.target));
    root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target.matches("input[data-field]")) {
        root.querySelector(".sk-primary")?.click();
      }
    });
    onResize(root, () => this.refresh());
    const theme = new MutationObserver(() => this.refresh());
    theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    theme.observe(document.body, { attributeFilter: ["data-jp-theme-name"] });
  }

  part(name) {
    return this.root.querySelector(`.sk-${name}`);
  }

  say(text) {
    Object.assign(this.part("message"), { textContent: text ?? "", hidden: !text });
  }

  /** Tells a screen reader what others see happen. */
  announce(text) {
    if (!this.voice) {
      this.voice = Object.assign(document.createElement("span"), { className: "sk-unseen", role: "status" });
      this.part("stage").append(this.voice);
    }
    this.voice.textContent = text;
  }

  /** Shows a reply. With `keepTyping`, fields keep what the reader has typed since. */
  async show(reply, keepTyping = false) {
    this.say(reply.error ? `This lab has failed. ${reply.error}` : reply.message);
    this.root.classList.toggle("sk-stale", !reply.view);
    if (!reply.view) return;
    const { above, html, below, sentence, figures, beside } = reply.view;
    this.state = reply.state ?? this.state;
    this.part("stage").classList.toggle("sk-beside", Boolean(beside));
    if (above && !this.part("above")) {
      this.part("stage").insertAdjacentHTML("beforebegin", '<div class="sk-above"></div>');
    }
    const parts = { ...(above && { above }), panel: html, below, sentence };
    for (const [name, markup] of Object.entries(parts)) {
      const template = Object.assign(document.createElement("template"), { innerHTML: markup });
      morph(this.part(name), template.content, keepTyping);
    }
    if (figures) await this.draw(figures);
    if (this.measuring === undefined) reachable(this.root);
    clearTimeout(this.measuring);
    this.measuring = setTimeout(() => reachable(this.root), AT_REST);
  }

  refresh() {
    reachable(this.root);
    if (this.figures.length) this.draw(this.figures);
  }

  draw(figures) {
    this.figures = figures;
    const failed = (error) => this.say(`The figure could not be drawn: ${error.message ?? error}`);
    this.drawing = this.drawing.then(() => this.paint()).catch(failed);
    return this.drawing;
  }

  async paint() {
    const { figures, plots } = this;
    const box = this.part("figures");
    plots.splice(figures.length).forEach((extra) => extra.discard());
    while (box.children.length > figures.length) box.lastElementChild.remove();
    while (box.children.length < figures.length) box.append(document.createElement("div"));
    for (const [k, figure] of figures.entries()) {
      const library = await this.plotly("scene" in figure.layout);
      if (plots[k]?.library !== library) {
        const fresh = new Figure(library, this);
        box.children[k].replaceWith(fresh.plot);
        plots[k]?.discard();
        plots[k] = fresh;
      }
      await plots[k].paint(figure);
    }
  }

  clicked(target) {
    const { set, download, content } = target.closest("button")?.dataset ?? {};
    if (set) this.change(JSON.parse(set));
    if (download) {
      const href = URL.createObjectURL(new Blob([content], { type: "application/json" }));
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    }
  }

  /** The fields of a view are one value of the state, named "entries". */
  typed(latest) {
    const fields = [...this.root.querySelectorAll("[data-field]")];
    for (const field of latest?.type === "radio" ? fields : []) {
      if (field.dataset.field === latest.dataset.field) field.checked = field === latest;
    }
    const filled = fields.filter((field) => (field.type === "radio" ? field.checked : field.value));
    this.change({ entries: Object.fromEntries(filled.map((f) => [f.dataset.field, f.value])) });
  }

  async open(input) {
    const [file] = input.files;
    if (!file) return;
    if (file.size > 2e6) this.say(`${file.name} is beyond the limit of 2 MB.`);
    else this.change({ action: { [input.dataset.file]: await file.text() } });
    input.value = "";
  }
}
