// Boxes that scroll. The keyboard can reach each of them for as long as it has something to scroll.

const SCROLLING = ".sk-scroll, .sk-reading, .sk-wide, div.math, div.math > mjx-container, pre";

export function reachable(root) {
  const boxes = [...root.querySelectorAll(SCROLLING)];
  const scrolls = boxes.map((box) => {
    const { overflowX, overflowY } = getComputedStyle(box);
    const across = overflowX === "auto" && box.scrollWidth > box.clientWidth + 1;
    return across || (overflowY === "auto" && box.scrollHeight > box.clientHeight + 1);
  });
  boxes.forEach((box, k) => {
    if (scrolls[k] && box.getAttribute("tabindex") !== "0") {
      box.tabIndex = 0;
      box.dataset.scrolls = "";
    } else if (!scrolls[k] && "scrolls" in box.dataset) {
      box.removeAttribute("tabindex");
      delete box.dataset.scrolls;
    }
  });
}

// Measuring forces a layout, which can wait until a moving slider has rested for so many milliseconds.
export const AT_REST = 250;

/** Calls `measure` at once for a new width. A new height waits until a slider has come to rest. */
export function onResize(element, measure) {
  let width, timer;
  new ResizeObserver(([{ contentRect }]) => {
    clearTimeout(timer);
    if (contentRect.width === width) timer = setTimeout(measure, AT_REST);
    else requestAnimationFrame(measure);
    ({ width } = contentRect);
  }).observe(element);
}
