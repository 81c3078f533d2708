// The Jupyter host. jupyter.py puts the modules that it needs in front of this file.

/** plotly.js comes over the kernel's connection once a page, from whichever lab asks first. */
function sharedPlotly(model) {
  const shared = (globalThis.simplexkitPlotly ??= {});
  shared.ready ??= new Promise((resolve) => (shared.resolve = resolve));
  const ask = () => {
    if (shared.loaded) return;
    // A lab whose kernel has gone will never answer, so another one takes over after a while.
    if (!shared.asker || (shared.asker !== model && Date.now() - shared.asked > 30000)) {
      Object.assign(shared, { asker: model, asked: Date.now() });
      model.send({ want: "plotly" });
    }
    setTimeout(ask, 5000);
  };
  ask();
  return shared.ready;
}

async function receivePlotly(buffer) {
  const shared = globalThis.simplexkitPlotly;
  if (shared.loaded) return;
  shared.loaded = true;
  // Loaded as a CommonJS module, so that it neither meets require.js nor replaces window.Plotly.
  const parts = ["const module = { exports: {} }, window_ = window.Plotly;\n", buffer];
  parts.push("\nwindow.Plotly = window_;\nexport default module.exports;");
  const url = URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  shared.resolve((await import(url)).default);
  URL.revokeObjectURL(url);
}

function render({ model, el }) {
  const root = Object.assign(document.createElement("div"), {
    className: "sk sk-view tex2jax_ignore mathjax_ignore",
  });
  root.dataset.lab = model.get("name");
  root.dataset.lmSuppressShortcuts = "true";
  // JupyterLab would cancel every line break that is typed inside a cell's output.
  root.addEventListener("beforeinput", (event) => event.stopPropagation(), true);
  el.append(root);
  const answers = new Map();
  const changes = new Changes((change) => {
    const id = Math.random().toString(36);
    root.dataset.state = "busy";
    model.send({ change, id });
    return new Promise((resolve) => answers.set(id, resolve));
  });
  const view = new View(root, () => sharedPlotly(model), (change) => changes.push(change));
  const { state, view: first } = model.get("reply");
  const name = model.get("kept_as");
  const cell = (held) => `labs.${root.dataset.lab}(link="${fragment({ [root.dataset.lab]: held })}")`;
  const bench = first?.above ? new Bench(view, name, state, cell) : null;
  // A cell that is run again takes up the reader's last work. After a reload the kernel still has it.
  const earlier = name && (kept.load("sessionStorage", name) ?? kept.load("localStorage", name));
  if (earlier && model.get("untouched")) bench.change(earlier);
  let newest = 0;
  const show = async () => {
    const turn = ++newest;
    const reply = model.get("reply");
    root.dataset.state = "busy";
    await (bench ? bench.show(reply) : view.show(reply, changes.waiting.length > 0));
    if (reply.notice) view.say(reply.notice);
    if (turn !== newest) return;
    root.dataset.state = reply.error ? "error" : changes.running ? "busy" : "live";
    if (reply.view?.upcoming && !changes.running) changes.push(reply.view.upcoming);
  };
  const received = (message, buffers) => {
    if (message.plotly) receivePlotly(buffers[0]);
    if (message.download && answers.has(message.done)) bench.save(message.download);
    answers.get(message.done)?.();
    answers.delete(message.done);
  };
  changes.onIdle = show;
  model.on("change:reply", show);
  model.on("msg:custom", received);
  show();
  return () => {
    model.off("change:reply", show);
    model.off("msg:custom", received);
  };
}

export default { render };
