// The page's one Python worker: requests run in turn, and one that runs away is stopped.

export class Python {
  constructor(patience = 20) {
    Object.assign(this, { patience, turn: Promise.resolve() });
    this.start(window.simplexkitEarly);
    delete window.simplexkitEarly;
  }

  start(early) {
    this.ready = new Promise((resolve) => {
      this.worker = early?.worker ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      resolve(this.next(early?.first));
    });
    this.ready.catch(() => {});
  }

  async next(event = new Promise((resolve) => (this.worker.onmessage = this.worker.onerror = resolve))) {
    const { data, message } = await event;
    if (!data || data.failure) throw new Error(data?.failure || message || "its files did not load");
    return data;
  }

  /** A request with a `signal` has no limit on its time, and runs until the signal stops it. */
  ask(request, signal) {
    const answer = this.turn.then(() => this.run(request, signal));
    this.turn = answer.catch(() => {});
    return answer;
  }

  async run(request, signal) {
    try {
      await this.ready;
    } catch (error) {
      return { state: request.state, error: `Python could not start: ${error.message}` };
    }
    if (signal?.aborted) return { message: "Stopped." };
    let timer;
    const late = new Promise((resolve) => {
      if (signal) signal.addEventListener("abort", () => resolve());
      else timer = setTimeout(resolve, 1000 * this.patience);
    });
    this.worker.postMessage(JSON.stringify(request));
    const answer = await Promise.race([this.next().catch((error) => ({ error })), late]);
    clearTimeout(timer);
    if (answer?.reply) return JSON.parse(answer.reply);
    this.worker.terminate();
    this.start();
    if (signal) return answer ? { error: answer.error.message } : { message: "Stopped." };
    // The change is kept, so that nothing typed is lost and the reader can mend it.
    const { action, ...change } = request.change;
    const state = { ...request.state, ...change };
    if (answer) return { state, error: answer.error.message };
    return { state, message: `This took more than ${this.patience} seconds and was stopped.` };
  }
}
