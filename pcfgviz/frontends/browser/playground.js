// The editor beside a player. It sets `_task`; Python answers with `_report`, and with `_run` if there is one to play.

const MODES = { watch: "Watch", practise: "Practise", convert: "Convert", check: "Test" };
const PATIENCE = 400;
const LARGEST_FILE = 5e6;
const newId = () => Math.random().toString(36).slice(2);
const textButton = (text, onclick, more = {}) => make("button", { type: "button", onclick, ...more }, text);

function menu(title, ...content) {
  const element = make("details", { class: "pv-settings" }, make("summary", {}, title), make("div", {}, ...content));
  element.addEventListener("focusout", ({ relatedTarget }) => relatedTarget && !element.contains(relatedTarget) && (element.open = false));
  element.addEventListener("keydown", ({ key }) => key === "Escape" && ((element.open = false), element.firstChild.focus()));
  return element;
}

function download(name, blob) {
  const link = make("a", { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function pngOf(svg) {
  const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const scale = Math.min(2, 8000 / Math.max(image.width, image.height));
  const canvas = make("canvas", { width: scale * image.width, height: scale * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

class Playground {
  constructor(model, root) {
    Object.assign(this, { model, root, waiting: new Map(), flash: [] });
    this.drafts = new Drafts(model.get("_catalogue").examples);
    this.screen = make("div", { class: "pv-screen" });
    root.append(make("div", {}, this.buildDesk(), make("div", { class: "pv-show" }, this.buildBar(), this.screen)));
    this.adopt();
    this.play(model.get("_step"));
    this.report();
  }

  buildDesk() {
    const [grammarId, sentenceId] = [newId(), newId()];
    this.editor = new Editor(grammarId, () => this.edited());
    this.sentence = make("input", { id: sentenceId, type: "text", spellcheck: false, autocapitalize: "off", autocomplete: "off", oninput: () => this.edited() });
    this.entries = make("select", { "aria-label": "Example or draft", onchange: () => this.pick(this.entries.value) });
    const chooser = make("input", { type: "file", hidden: "", onchange: () => this.open(chooser.files[0]).then(() => (chooser.value = "")) });
    this.editor.box.addEventListener("drop", (event) => event.dataTransfer.files.length && (event.preventDefault(), this.open(event.dataTransfer.files[0])));
    this.forgetter = button("Forget this draft", "×", () => this.forget());
    this.samples = make("div", { class: "pv-samples", role: "group", "aria-label": "Samples to try" });
    this.notes = make("div", { class: "pv-notes", role: "status", tabindex: 0, "aria-label": "Notes" });
    return make(
      "div",
      { class: "pv-desk" },
      make("div", { class: "pv-row" }, make("label", { for: grammarId }, "Grammar"), this.entries, this.forgetter, textButton("Open", () => chooser.click(), { title: "Open a file" }), chooser),
      this.editor.element,
      make("div", { class: "pv-row pv-typed" }, make("label", { for: sentenceId }, "Sentence"), this.sentence),
      this.samples,
      this.notes,
    );
  }

  buildBar() {
    this.modes = Object.entries(MODES).map(([mode, name]) => textButton(name, () => this.change({ mode }), { "data-mode": mode }));
    this.subject = make("select", { onchange: () => this.change(this.subjects()[3](this.subject.value)) });
    this.options = menu("Options");
    this.adopter = textButton("Edit the result", () => this.adoptResult());
    this.downloads = menu("Download");
    this.downloads.classList.add("pv-downloads");
    this.status = make("span", { role: "status" });
    this.stopper = textButton("Stop", () => this.model.stop(), { hidden: "" });
    this.busy = make("div", { class: "pv-busy", hidden: "" }, this.status, this.stopper);
    this.screen.append(this.busy);
    return make(
      "div",
      { class: "pv-row pv-bar" },
      make("span", { class: "pv-modes", role: "group", "aria-label": "What to do" }, ...this.modes),
      this.subject,
      this.options,
      this.adopter,
      this.downloads,
      ...(this.model.tools ?? [button("Full screen, with the editor", "full", () => toggleFullScreen(this.root))]),
    );
  }

  // What the user asks for

  // A task that was set elsewhere: by Python, by a link, or in another view of this widget.
  adopt() {
    const { id, step, ...task } = this.model.get("_task");
    if (id === this.sent) return;
    Object.assign(this, { task, sent: id, isBehind: false, wantedStep: step });
    this.entry = this.drafts.nameFor("from a link", task.grammar, task.sentence);
    this.fill();
    this.showBusy();
  }

  fill() {
    const { task, drafts } = this;
    this.editor.value = task.grammar;
    if (this.sentence.value !== task.sentence) this.sentence.value = task.sentence;
    this.offerSubjects();
    for (const mode of this.modes) mode.setAttribute("aria-pressed", mode.dataset.mode === task.mode);
    if (this.entries.length !== drafts.examples.size + drafts.own.size) {
      const group = (label, entries) => (entries.size ? [make("optgroup", { label }, ...[...entries.keys()].map((name) => make("option", { value: name }, name)))] : []);
      this.entries.replaceChildren(...group("Your drafts", drafts.own), ...group("Examples", drafts.examples));
    }
    this.entries.value = this.entry;
    this.forgetter.hidden = !drafts.own.has(this.entry);
  }

  // What the list beside the modes holds, and the part of the task that it sets.
  subjects() {
    const { subjects, conversions } = this.model.get("_catalogue");
    const { mode, options, algorithm } = this.task;
    const setting = (name) => (value) => ({ options: { ...this.task.options, [name]: value } });
    if (mode === "convert") return ["Conversion", [["", conversions]], options.conversion ?? conversions[0][0], setting("conversion")];
    if (mode !== "check") return ["Algorithm", subjects, algorithm, (value) => ({ algorithm: value })];
    const others = [...this.drafts.own, ...this.drafts.examples].filter(([name]) => name !== this.entry).map(([name, [text]]) => [text, `Compare with ${name}`]);
    if (options.reference && !others.some(([text]) => text === options.reference)) others.unshift([options.reference, "Compare with the given grammar"]);
    return ["What to test", [["", [["", "Is it ambiguous?"], ...others]]], options.reference ?? "", setting("reference")];
  }

  offerSubjects() {
    const [label, groups, value] = this.subjects();
    const listed = (choices) => choices.map(([value, title]) => make("option", { value }, title));
    this.refill(this.subject, groups, () => groups.flatMap(([label, choices]) => (label ? [make("optgroup", { label }, ...listed(choices))] : listed(choices))));
    Object.assign(this.subject, { value, ariaLabel: label, title: label });
  }

  edited() {
    const [grammar, sentence] = [this.editor.value, this.sentence.value];
    this.entry = this.drafts.keep(this.entry, grammar, sentence);
    this.change({ grammar, sentence });
  }

  pick(entry) {
    const [grammar, sentence] = this.drafts.get((this.entry = entry));
    this.change({ grammar, sentence });
  }

  forget() {
    this.drafts.forget(this.entry);
    this.tell(["remark", "This draft is gone once you close the page, unless you edit it again.", []]);
  }

  change(changes) {
    if ("grammar" in changes && changes.grammar !== this.task.grammar) this.flash = [];
    this.task = { ...this.task, ...changes };
    Object.assign(this, { isBehind: true, wantedStep: undefined });
    this.fill();
    this.ask();
    this.model.moved?.(this.task, 0);
  }

  // One task at a time, and then only the newest: typing builds no backlog.
  ask() {
    if (!this.isBehind || !this.isAnswered()) return;
    const isAtEnd = this.run.task.mode === this.task.mode && this.player.at === this.player.last && this.player.last > 0;
    Object.assign(this, { isBehind: false, sent: newId() });
    this.model.set("_task", { ...this.task, step: isAtEnd ? -1 : 0, id: this.sent });
    this.model.save_changes();
    this.showBusy();
  }

  isAnswered() {
    return this.model.get("_report").id === this.model.get("_task").id;
  }

  request(message) {
    const id = newId();
    this.model.send({ ...message, id });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  aboutTheRun(message) {
    return this.request({ ...message, task: this.run.task, view: this.player.view });
  }

  async open(file) {
    if (!file) return;
    if (file.size > LARGEST_FILE) return this.tell(["error", `${file.name} is too large for the playground. Use pv.load_grammar in Python.`, []]);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { text, note } = await this.request({ opened: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) });
    if (text !== undefined) this.pick(this.drafts.nameFor(file.name, text, this.task.sentence));
    if (note) this.tell([note[0], `${file.name}: ${note[1]}`, []]);
  }

  async fetch(file) {
    if (file === "grammar.cfg") return this.task.grammar;
    const { text, note } = await this.aboutTheRun({ file: file.replace(".png", ".svg"), step: this.player.at });
    if (note) this.tell(note);
    return text;
  }

  async download(file) {
    this.downloads.open = false;
    this.downloads.firstChild.focus();
    const text = await this.fetch(file);
    if (text !== undefined) download(file, file.endsWith(".png") ? await pngOf(text) : new Blob([text]));
  }

  async adoptResult() {
    const text = await this.fetch("converted.cfg");
    if (text === undefined) return;
    this.task.mode = "watch";
    this.pick(this.drafts.nameFor(`${this.entry}, converted`, text, this.task.sentence));
  }

  // What Python answers

  received({ id, ...answer }) {
    this.waiting.get(id)?.(answer);
    this.waiting.delete(id);
  }

  tell(note) {
    this.flash = [note];
    this.writeNotes();
  }

  report() {
    const { grammar, lines, notes, samples, options } = this.model.get("_report");
    this.editor.dress(grammar, lines, notes);
    this.writeNotes();
    const tryIt = (sample) => textButton(sample, () => ((this.sentence.value = sample), this.edited()), { title: sample });
    this.refill(this.samples, samples, () => samples.map(tryIt));
    const choice = ([name, choices]) => select(name.replace("_", " "), choices, "", (value) => this.change({ options: { ...this.task.options, [name]: value } }));
    this.refill(this.options.lastChild, options, () => options.map(choice));
    options.forEach(([name, choices], n) => (this.options.querySelectorAll("select")[n].value = (choices.find(([key]) => key === this.task.options[name]) ?? choices[0])[0]));
    this.options.hidden = !options.length;
    this.showBusy();
    queueMicrotask(() => this.ask());
  }

  // Controls that stay the same keep their focus.
  refill(element, content, build) {
    if (element.key !== JSON.stringify(content)) element.replaceChildren(...build());
    element.key = JSON.stringify(content);
  }

  writeNotes() {
    const { notes } = this.model.get("_report");
    const hasFailed = notes[0]?.[0] === "error";
    const all = [...this.flash, ...notes, ...(hasFailed ? [["remark", "The player shows the last run that worked.", []]] : [])];
    const line = ([kind, text, [place]]) => {
      const content = [...(kind === "warning" ? [make("b", {}, "Warning. ")] : []), text];
      const body = place ? [make("button", { type: "button", title: "Show the place", onclick: () => this.editor.select(place) }, ...content)] : content;
      return make("div", { class: `pv-${kind}`, ...(kind === "error" && { role: "alert" }) }, ...body);
    };
    this.refill(this.notes, all, () => all.map(line));
    this.screen.classList.toggle("pv-outdated", hasFailed);
  }

  showBusy() {
    clearTimeout(this.patience);
    const starting = this.model.get("_starting");
    const show = (text) => ((this.status.textContent = text), (this.busy.hidden = !text), (this.stopper.hidden = Boolean(starting) || !this.model.stop));
    const wait = () => {
      show(starting ?? (this.isAnswered() ? "" : this.model.stop ? "Parsing…" : "Waiting for the kernel…"));
      this.notes.classList.toggle("pv-behind-time", !this.isAnswered()); // they speak of another text
    };
    if (starting || this.isAnswered()) wait();
    else this.patience = setTimeout(wait, PATIENCE);
  }

  play(step) {
    const run = (this.run = this.model.get("_run"));
    const { mode } = run.task;
    const isFirst = !this.unmount;
    const inner = localModel(
      { ...run, _view: isFirst ? this.model.get("_view") : run._view, step: step ?? run.step },
      {
        send: (request) => this.aboutTheRun({ tree: request.tree }).then((answer) => inner.emit("msg:custom", { ...request, ...answer })),
        saved: () => this.run === run && this.moved(),
      },
    );
    const { delay } = this.player ?? {};
    this.unmount?.();
    this.unmount = mountPlayer(inner, this.screen, (player) => (this.player = player), delay);
    this.view = this.player.view;
    this.adopter.hidden = mode !== "convert";
    const row = ([what, files]) => make("div", { class: "pv-row" }, make("span", {}, what), ...files.map((file) => textButton(file.split(".")[1], () => this.download(file), { "aria-label": `Download ${file}` })));
    this.refill(this.downloads.lastChild, run.downloads, () => run.downloads.map(row));
    if (!isFirst && !this.isBehind) this.model.moved?.(this.task, this.player.at);
  }

  // Choices under the player's View hold for later runs too.
  moved() {
    const { view, at } = this.player;
    const chosen = Object.entries(view).filter(([name, value]) => value !== this.view[name]);
    this.task = { ...this.task, options: { ...this.task.options, ...Object.fromEntries(chosen) } };
    this.view = view;
    this.model.set("_view", view);
    this.model.set("_step", at);
    this.model.save_changes();
    if (this.isAnswered()) this.model.moved?.(this.task, at);
  }
}

function mountPlayground(model, el) {
  const root = make("div", { class: "pv pv-playground tex2jax_ignore mathjax_ignore" });
  guardKeys(root);
  el.append(root);
  const playground = new Playground(model, root);
  const follow = (name, own) => () => !playground.run._questions && model.get("_run") === playground.run && playground.player.model.set(own, model.get(name));
  const unlisten = listen(model, {
    "change:_task": () => playground.adopt(),
    "change:_run": () => playground.play(),
    "change:_report": () => playground.report(),
    "change:_starting": () => playground.showBusy(),
    "change:_step": follow("_step", "step"),
    "msg:custom": (message) => playground.received(message),
  });
  return () => (unlisten(), playground.unmount());
}
