// One figure of a view: in the page's colours, fitted to its room, and worked by pointer or keys.

const REACH = 28; // In pixels: how near to a target a press must be.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HINTS = {
  drag: "Arrow keys drag the ring. Shift goes faster.",
  point: "Arrow keys move the ring. Enter presses there.",
  targets: "Arrow keys choose a point. Enter presses it.",
  turn: "Arrow keys turn the figure.",
};
const between = (value, low, high) => Math.min(Math.max(value, low), high);

function themed(layout, element) {
  const { color, fontFamily } = getComputedStyle(element);
  const grid = { gridcolor: "rgba(128,136,150,0.16)", zerolinecolor: "rgba(128,136,150,0.4)" };
  const clear = "rgba(0,0,0,0)";
  const deep = { gridcolor: "rgba(128,136,150,0.5)", zeroline: false, showbackground: false };
  const scene = { xaxis: deep, yaxis: deep, zaxis: deep };
  const font = { color, family: fontFamily, size: 13 };
  const base = { font, paper_bgcolor: clear, plot_bgcolor: clear, xaxis: grid, yaxis: grid, scene };
  const bgcolor = getComputedStyle(element).getPropertyValue("--sk-paper");
  const annotations = layout.annotations?.map((a) => (a.name === "opaque" ? { ...a, bgcolor } : a));
  return { ...layout, annotations, template: { layout: base } };
}

/** A slider's value, such as "-3/2", as a number. Anything else gives NaN. */
function sliderNumber(stored) {
  const [top, bottom = 1] = typeof stored === "string" ? stored.split("/") : [];
  return top / bottom;
}

export class Figure {
  /** The `view` has the lab's `state`, takes a `change`, and can `announce` and `refresh`. */
  constructor(library, view) {
    const plot = Object.assign(document.createElement("div"), { className: "sk-figure" });
    Object.assign(this, { library, view, plot, extra: 0, narrowest: 0 });
    plot.figure = this; // For the benchmark, which draws the same figure with plotly alone.
    plot.addEventListener("pointerdown", (event) => this.pressed(event));
    plot.addEventListener("pointermove", (event) => {
      if (plot.hasPointerCapture(event.pointerId) && this.meta.drag) this.pressed(event);
    });
    plot.addEventListener("keydown", (event) => this.keyed(event));
    plot.addEventListener("focus", () => this.aim(null));
  }

  discard() {
    this.library.purge(this.plot);
    this.plot.remove();
  }

  async paint(figure) {
    const { plot } = this;
    const width = plot.clientWidth || 400;
    // A tableau beside the figure changes its width a little at each step. The legend keeps its room then.
    if (width >= 1.2 * this.narrowest) this.extra = 0;
    if (!this.extra || width < this.narrowest) this.narrowest = width;
    const layout = this.fitted(themed(figure.layout, plot), width);
    const drawn = JSON.stringify({ data: figure.data, layout });
    if (drawn === this.drawn) return;
    Object.assign(this, { drawn, meta: layout.meta, is3d: "scene" in layout });
    plot.style.height = `${layout.height}px`;
    plot.style.setProperty("--sk-width", width);
    plot.style.setProperty("--sk-height", layout.height);
    plot.style.setProperty("--sk-scene", `${100 - (100 * layout.margin.b) / layout.height}%`);
    this.describe();
    const config = { staticPlot: !this.is3d, displayModeBar: false, scrollZoom: false };
    await this.library.react(plot, { ...JSON.parse(drawn), config });
    // Paper has a width of its own, and there the drawing is scaled.
    for (const svg of plot.querySelectorAll(".main-svg")) {
      svg.setAttribute("viewBox", `0 0 ${width} ${layout.height}`);
    }
    if (plot.matches(":focus")) this.aim(this.ring);
    const lacking = this.roomForLegend();
    if (lacking > 2 && this.extra < 200) {
      this.extra += lacking;
      await this.paint(figure);
    }
  }

  fitted(layout, width) {
    const { extra, eye } = this;
    const { margin, scene } = layout;
    // A solid's size follows the height alone, so a narrow figure would lose its sides.
    const most = scene ? Math.round(0.88 * width) + margin.t + margin.b : Infinity;
    return {
      ...layout,
      ...(scene && eye && { scene: { ...scene, camera: { ...scene.camera, eye } } }),
      width,
      height: Math.min(layout.height, most) + extra,
      margin: { ...margin, b: margin.b + extra },
    };
  }

  /** By how many pixels a legend that has broken into more lines runs into what is above it. */
  roomForLegend() {
    const { showlegend, legend, height, margin, xaxis, yaxis } = this.plot._fullLayout;
    if (!showlegend || !legend?._height) return 0;
    if (this.is3d || !yaxis) return Math.ceil(legend._height - margin.b - 10);
    const below = xaxis.visible && xaxis.side !== "top";
    const words = !below ? 0 : this.plot.layout.xaxis?.title?.text ? 42 : 18;
    return Math.ceil(yaxis._offset + yaxis._length + words + legend._height - height);
  }

  /** Where the dragged point is, if two sliders hold it. */
  get held() {
    const place = this.meta.drag?.map((name) => sliderNumber(this.view.state?.[name]));
    return place?.every(Number.isFinite) ? place : null;
  }

  describe() {
    const { plot, meta } = this;
    const dragging = meta.drag && (this.held ? "drag" : "point");
    this.mode = this.is3d ? "turn" : dragging || (meta.targets?.length ? "targets" : "");
    const hint = HINTS[this.mode];
    const attributes = {
      // Only in an application does a screen reader hand the arrow keys to the page.
      role: hint ? "application" : "img",
      "aria-roledescription": hint && "figure",
      "aria-label": meta.description,
      "aria-description": hint,
      // A figure whose last target has just been pressed keeps the focus.
      tabindex: hint ? "0" : plot.matches(":focus") && "-1",
      "data-keys": this.mode,
    };
    for (const [name, value] of Object.entries(attributes)) {
      if (value) plot.setAttribute(name, value);
      else plot.removeAttribute(name);
    }
    plot.classList.toggle("sk-pointable", Boolean(meta.drag || meta.targets));
  }

  pressed(event) {
    if (!this.meta.drag && !this.meta.targets) return;
    const { xaxis, yaxis } = this.plot._fullLayout;
    const { left, top } = this.plot.getBoundingClientRect();
    const [x, y] = [event.clientX - left - xaxis._offset, event.clientY - top - yaxis._offset];
    if (this.meta.drag) this.plot.setPointerCapture(event.pointerId);
    this.ring = [xaxis.p2d(x), yaxis.p2d(y)];
    this.press(this.ring);
  }

  press(point) {
    const { drag, targets } = this.meta;
    if (drag) return this.view.change({ [drag[0]]: { near: point[0] }, [drag[1]]: { near: point[1] } });
    const target = this.nearest(targets, point);
    if (target && this.distance(target, point) < REACH) this.view.change(target[2]);
  }

  distance([x, y], [u, v]) {
    const { xaxis, yaxis } = this.plot._fullLayout;
    return Math.hypot(xaxis.d2p(x) - xaxis.d2p(u), yaxis.d2p(y) - yaxis.d2p(v));
  }

  nearest(points, to) {
    return [...points].sort((a, b) => this.distance(a, to) - this.distance(b, to))[0];
  }

  /** The places of the targets, from left to right, each once. */
  get stops() {
    const places = new Map(this.meta.targets.map(([x, y]) => [`${x} ${y}`, [x, y]]));
    return [...places.values()].sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  }

  /** Puts the keyboard's pointer, a ring, as near to the point as it can stand. */
  aim(point) {
    const { xaxis, yaxis } = this.plot._fullLayout ?? {};
    if (!xaxis || !this.mode || this.is3d) return;
    const axes = [xaxis, yaxis];
    const wanted = point ?? this.held ?? this.ring ?? axes.map((axis) => axis.p2d(axis._length / 2));
    const inside = (axis, j) => axis.p2d(between(axis.d2p(wanted[j]), 0, axis._length));
    this.ring = this.mode === "targets" ? this.nearest(this.stops, wanted) : axes.map(inside);
    axes.forEach((axis, j) => {
      this.plot.style.setProperty(`--sk-${"xy"[j]}`, `${axis._offset + axis.d2p(this.ring[j])}px`);
    });
  }

  keyed(event) {
    const arrow = ARROWS[event.key];
    const pressing = !this.is3d && ["Enter", " "].includes(event.key);
    if (!this.mode || !(arrow || pressing) || event.altKey || event.ctrlKey || event.metaKey) return;
    // The book's theme would turn the page on an arrow key.
    event.preventDefault();
    event.stopPropagation();
    if (this.is3d) return this.turn(arrow);
    this.aim(this.ring);
    if (pressing) this.press(this.ring);
    else if (this.mode === "targets") this.choose(arrow[0] - arrow[1]);
    else this.move(arrow, event.shiftKey ? 1 / 10 : 1 / 40);
  }

  move([right, up], share) {
    const { xaxis, yaxis } = this.plot._fullLayout;
    const moved = (axis, at, way) => axis.p2d(axis.d2p(at) + way * share * axis._length);
    this.aim([moved(xaxis, this.ring[0], right), moved(yaxis, this.ring[1], -up)]);
    if (this.mode === "drag") this.press(this.ring);
    else this.view.announce(this.place());
  }

  choose(way) {
    const { stops } = this;
    const k = (stops.indexOf(this.nearest(stops, this.ring)) + way + stops.length) % stops.length;
    this.aim(stops[k]);
    this.view.announce(`Point ${k + 1} of ${stops.length}: ${this.place()}`);
  }

  /** The ring's coordinates or, in a figure without axes, the words nearest to it. */
  place() {
    const { data, layout, _fullLayout: full } = this.plot;
    if (full.xaxis.visible) return `(${this.ring.map((v) => Number(v.toFixed(2))).join(", ")})`;
    const texts = data.filter(({ text }) => Array.isArray(text));
    const words = [
      ...(layout.annotations ?? []).map(({ x, y, text }) => [x, y, text]),
      ...texts.flatMap(({ x, y, text }) => text.map((word, k) => [x[k], y[k], word])),
    ];
    const near = this.nearest(words, this.ring);
    return near && this.distance(near, this.ring) < REACH ? near[2].replace(/<[^>]*>/g, "") : "no label";
  }

  turn([right, up]) {
    const { x, y, z } = this.plot._fullLayout.scene._scene.getCamera().eye;
    const radius = Math.hypot(x, y, z);
    const round = Math.atan2(y, x) - right * 0.2;
    const rise = between(Math.asin(z / radius) - up * 0.2, -1.5, 1.5);
    const flat = radius * Math.cos(rise);
    this.eye = { x: flat * Math.cos(round), y: flat * Math.sin(round), z: radius * Math.sin(rise) };
    this.view.refresh();
  }
}
