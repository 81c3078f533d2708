// Starts Python while the page is still being read. A module would have to wait for its imports,
// and often for MathJax too. python.js takes the worker over.
{
  const worker = new Worker(new URL("worker.js", document.currentScript.src), { type: "module" });
  const first = new Promise((resolve) => (worker.onmessage = worker.onerror = resolve));
  window.simplexkitEarly = { worker, first };
}
