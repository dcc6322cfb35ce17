// The playground as a page of its own: a worker stands in for the kernel, and the address holds the task.

const embeddedText = (id) => document.getElementById(id).textContent;
const state = JSON.parse(embeddedText("pv-state"));
const firstTask = state._task;

function taskInAddress() {
  const { grammar, sentence, algorithm = "cky", mode = "watch", step, ...options } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (grammar === undefined) return null;
  const [text, sample] = new Map(state._catalogue.examples).get(grammar) ?? [grammar.replace(/\r\n?/g, "\n"), ""];
  return { grammar: text, sentence: sentence ?? sample, algorithm, mode, options, step: parseInt(step) || 0, id: newId() };
}

let addressing;
function writeAddress({ mode, options, ...task }, step) {
  const write = () => history.replaceState(null, "", `#${new URLSearchParams({ ...task, step, ...(mode !== "watch" && { mode }), ...options })}`);
  // Browsers allow only so many changes of the address in a second, and a sandbox allows none.
  clearTimeout(addressing?.timer);
  addressing = { write: () => withoutFail(write), timer: setTimeout(() => addressing.write(), 150) };
}

function withoutFail(action) {
  try {
    action();
  } catch {}
}

class Python {
  constructor(model) {
    Object.assign(this, { model, queue: [] });
    this.start("Starting Python…");
  }

  start(saying) {
    this.worker?.terminate();
    Object.assign(this, { isReady: false, isBusy: true });
    this.model.set("_starting", saying);
    const files = Object.fromEntries([...document.querySelectorAll("script[data-file]")].map((node) => [node.dataset.file, node.textContent]));
    try {
      // From a disk, a worker can come from a data: address, and not from a blob.
      this.worker = new Worker(`data:text/javascript,${encodeURIComponent(embeddedText("pv-worker"))}`, { type: "module" });
    } catch (error) {
      return this.received({ failed: error });
    }
    this.worker.onmessage = ({ data }) => this.received(data);
    this.worker.onerror = (event) => this.received({ failed: event.message ?? "its worker did not load" });
    this.worker.postMessage({ files });
  }

  ask(message) {
    this.queue.push(message);
    this.next();
  }

  next() {
    if (this.isBusy || !this.queue.length) return;
    this.isBusy = true;
    this.worker.postMessage((this.current = this.queue.shift()));
  }

  received({ ready, failed, traits = {}, reply }) {
    if (failed && !this.isReady) return this.model.set("_starting", `Python could not start here (${failed}). Try a current Chrome or Firefox.`);
    if (failed) return this.stop(`Python gave up on this run (${failed.split("\n").findLast(Boolean)}).`);
    if (ready) this.model.set("_starting", null);
    Object.assign(this, { isReady: true, isBusy: false, current: null });
    for (const [name, value] of Object.entries(traits)) this.model.set(name, value);
    if (reply) this.model.emit("msg:custom", reply);
    this.next();
  }

  // A page on a disk cannot interrupt its worker, so it starts another.
  stop(why = "Stopped.") {
    const { task, request } = this.current ?? {};
    const note = ["error", `${why} Try a shorter sentence or another algorithm.`, []];
    this.start("Starting Python again…");
    if (request) this.model.emit("msg:custom", { id: request.id, note });
    if (task) this.model.set("_report", { ...this.model.get("_report"), id: task.id, notes: [note] });
  }
}

let asked = firstTask;
const askIfNew = () => state._task !== asked && python.ask({ task: (asked = state._task) });
const model = localModel(state, { send: (request) => python.ask({ request }), saved: askIfNew });
const python = new Python(model);

async function copyLink({ target }) {
  addressing?.write();
  const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  target.textContent = isCopied ? "Copied" : "Copy the address";
  setTimeout(() => (target.textContent = "Copy link"), 2500);
}

const licences = document.getElementById("pv-licences");
Object.assign(model, {
  stop: () => python.stop(),
  moved: writeAddress,
  tools: [textButton("Copy link", copyLink), textButton("Licences", () => licences.showModal())],
});
licences.querySelector("button").onclick = () => licences.close();

function followAddress() {
  const task = taskInAddress();
  if (task) model.set("_task", task);
  askIfNew();
}
addEventListener("hashchange", followAddress);
followAddress();
const home = document.querySelector(".pv-app > div");
home.replaceChildren();
mountPlayground(model, home);
