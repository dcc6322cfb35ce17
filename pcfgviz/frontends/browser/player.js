// Plays a scene (see payload.py). It knows nothing about parsing, and never waits for the kernel.

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M11 3v10L4 8z",
  forward: "M5 3v10l7-5z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  hide: "M3 7h10v2H3z",
  full: "M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z",
};
const SPEEDS = [["slow", 2400], ["normal", 1100], ["fast", 350], ["fastest", 60]];
const readFrame = ([text, closes, changes, marks, links, tree, caption, focus, stale]) => ({ text, closes, changes, marks, links, tree, caption, focus, stale });

function button(label, content, onclick) {
  const face = ICONS[content] ? make("svg:svg", { viewBox: "0 0 16 16", "aria-hidden": true }, make("svg:path", { d: ICONS[content] })) : content;
  return make("button", { type: "button", "aria-label": label, title: label, onclick }, face);
}

function select(label, choices, value, choose) {
  const options = choices.map(([key, name]) => make("option", { value: key }, name));
  const control = make("select", { "aria-label": label, onchange: () => choose(control.value) }, ...options);
  control.value = value;
  return make("label", {}, `${label} `, control);
}

class Player {
  constructor(model, root, delay = SPEEDS[1][1]) {
    Object.assign(this, { model, root, grain: 0, delay, edition: 0, timer: null });
    this.resolve = (text) =>
      text.replace(/\x01(\d+)\x02/g, (_, number) => {
        const [option, forms] = this.scene.variants[number];
        return forms[this.payload.options[option].findIndex(([key]) => key === this.view[option])];
      });
    root.addEventListener("keydown", (event) => this.pressed(event));
    this.load();
  }

  load() {
    const given = this.model.get("_payload");
    if (given !== this.given) this.payload = typeof given === "string" ? JSON.parse(given) : given;
    this.given = given;
    this.view = this.model.get("_view");
    const scene = this.payload.scenes[this.payload.conventions.map((name) => this.view[name]).join(" ")] ?? Object.values(this.payload.scenes)[0];
    this.edition++;
    if (scene !== this.scene) {
      this.pause();
      Object.assign(this, { scene, at: 0, page: 0, selected: null, undo: [], grain: 0 });
      this.frames = scene.frames.map(readFrame);
      this.shapes = scene.shapes.map((shape) => ({ ...BLANK, ...shape }));
      this.last = this.frames.length - 1;
      this.build();
    }
    for (const [name, label] of Object.entries(this.settings)) label.lastChild.value = this.view[name];
    this.go(this.model.get("step"));
  }

  build() {
    const { scene } = this;
    const hadFocus = this.root.matches(":focus-within");
    this.slider = make("input", { type: "range", min: 0, max: this.last, "aria-label": "Step", oninput: () => this.jump(+this.slider.value) });
    this.counter = make("span", { class: "pv-counter" });
    this.counter.style.minWidth = `${8 + 2 * this.last.toLocaleString("en").length}ch`;
    this.playButton = button("Play or pause (Space)", "Play", () => this.toggle());
    this.playButton.className = "pv-play";
    this.sentence = make("div", { class: "pv-sentence", role: "status", "aria-live": "polite", tabindex: 0 });
    this.inspector = make("div", { class: "pv-inspector", role: "group", "aria-label": "How the item was derived", hidden: "" });
    this.settings = Object.fromEntries(
      Object.entries(this.payload.options).map(([name, choices]) => [name, select(name.replace("_", " "), choices, "", (value) => this.choose(name, value))]),
    );
    const menu = make("details", { class: "pv-settings" }, make("summary", {}, "View"), make("div", {}, ...Object.values(this.settings)));
    menu.open = this.root.querySelector(".pv-settings")?.open;
    menu.hidden = !Object.keys(this.settings).length;
    this.stage = new Stage(this);
    this.stage.element.addEventListener("click", (event) => this.clicked(event));
    (this.stage.element.querySelector(".pv-side") ?? this.stage.element).append(this.inspector);
    this.caption = make("span");
    this.pagers = [button("Previous tree", "‹", () => this.turn(-1)), button("Next tree", "›", () => this.turn(1))];
    const caption = make("div", { class: "pv-caption" }, this.pagers[0], this.caption, this.pagers[1]);
    this.stage.panels.find((panel) => panel.kind === "tree")?.tools.before(caption);
    this.controls = make(
      "div",
      { class: "pv-controls" },
      button("First step (Home)", "first", () => this.jump(0)),
      button("Back (Left arrow)", "back", () => this.jump(this.neighbour(-1))),
      this.playButton,
      button("Forward (Right arrow)", "forward", () => this.jump(this.neighbour(1))),
      button("Last step (End)", "last", () => this.jump(this.last)),
      this.slider,
      ...(scene.grains.length > 1 ? [select("by", scene.grains.map((name, n) => [n, name]), 0, (n) => (this.grain = +n))] : []),
      select("speed", SPEEDS.map(([name, delay]) => [delay, name]), this.delay, (delay) => (this.delay = +delay)),
    );
    this.controls.hidden = this.counter.hidden = !this.last;
    this.root.setAttribute("aria-label", scene.title);
    this.root.replaceChildren(
      make("div", { class: "pv-header" }, make("span", { class: "pv-title" }, scene.title), this.counter, menu, button("Full screen", "full", () => toggleFullScreen(this.root))),
      this.controls,
      this.sentence,
      this.stage.element,
      make("div", { class: "pv-legend" }, ...scene.legend.map(legendKey), make("span", { class: "pv-tip" }, scene.items.length ? "Click any item." : "")),
    );
    if (hadFocus) this.root.focus();
  }

  // Moving

  go(target) {
    target = Math.max(0, Math.min(target, this.last));
    if (target !== this.at) this.page = 0;
    while (this.at < target) {
      this.undo[++this.at] = this.frames[this.at].changes.map(([number, name, value]) => {
        const old = this.shapes[number][name];
        this.shapes[number][name] = value;
        return [number, name, old];
      });
    }
    while (this.at > target) {
      for (const [number, name, old] of this.undo[this.at--].reverse()) this.shapes[number][name] = old;
    }
    this.draw();
  }

  jump(target, playing = false) {
    if (!playing) this.pause();
    this.selected = null;
    this.go(target);
    this.model.set("step", this.at);
    // The kernel hears of the step once the viewer rests, so a busy kernel gets no backlog.
    clearTimeout(this.syncing);
    this.syncing = setTimeout(() => this.model.save_changes(), 40);
  }

  neighbour(direction) {
    let target = this.at + direction;
    while (this.frames[target] && this.frames[target].closes < this.grain) target += direction;
    return target;
  }

  toggle() {
    if (this.timer) return this.pause();
    this.root.scrollIntoView({ block: "nearest" });
    this.play();
  }

  play() {
    const tick = () => {
      this.jump(this.at === this.last ? 0 : this.neighbour(1), true);
      if (this.at === this.last) this.pause();
      else this.timer = setTimeout(tick, this.delay);
    };
    this.playButton.textContent = "Pause";
    tick();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    if (this.playButton) this.playButton.textContent = "Play";
  }

  turn(direction) {
    const count = this.scene.pages.length;
    this.page = (this.page + direction + count) % count;
    this.selected = null;
    this.draw();
  }

  choose(name, value) {
    // Another convention has other steps, and only the start and the end correspond.
    const [restarts, wasAtEnd] = [this.payload.conventions.includes(name), this.at === this.last];
    if (restarts) this.jump(0);
    // Not every mixture of conventions has a scene: take the nearest that has this choice.
    const agreement = ({ conventions }) => Object.keys(conventions).filter((other) => conventions[other] === this.view[other]).length;
    const scenes = Object.values(this.payload.scenes).filter(({ conventions }) => conventions[name] === value);
    const nearest = scenes.sort((a, b) => agreement(b) - agreement(a))[0];
    this.model.set("_view", { ...this.view, [name]: value, ...nearest?.conventions });
    this.model.save_changes();
    if (restarts && wasAtEnd) this.jump(this.last);
  }

  pressed(event) {
    if (isCommand(event) || event.target.matches("select, .pv-practice *")) return;
    const actions = {
      ArrowLeft: () => this.jump(this.neighbour(-1)),
      ArrowRight: () => this.jump(this.neighbour(1)),
      Home: () => this.jump(0),
      End: () => this.jump(this.last),
      ...(event.target.matches("button, summary") ? {} : { " ": () => this.toggle() }),
      i: () => this.inspectNext(),
      ...(this.selected && { Escape: () => this.inspect(null) }), // else it closes the filled frame
    };
    if (!actions[event.key] || this.controls.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }

  // Inspecting an item

  clicked(event) {
    const item = event.target.closest("[data-item]")?.dataset.item;
    if (item !== undefined) this.inspect(+item === this.selected?.item ? null : +item);
    else if (event.target.closest(".pv-canvas")) this.inspect(null);
  }

  inspectNext() {
    const found = this.scene.items.flatMap(([, ways], item) => (ways.length && ways[0][0] <= this.at ? [item] : []));
    this.inspect(found.findLast((item) => item < (this.selected?.item ?? Infinity)) ?? null);
  }

  inspect(item) {
    this.pause();
    const ways = item === null ? [] : this.scene.items[item][1].filter(([frame]) => frame <= this.at);
    this.selected = ways.length ? { item, way: (ways.findLast(([, kept]) => kept) ?? ways[0])[0] } : null;
    if (this.selected) {
      const rows = ways.slice(0, 200).map(([frame]) => {
        const pick = () => ((this.selected.way = frame), this.draw());
        const go = () => (this.jump(frame), this.root.focus());
        const link = this.overlay ? "" : button(`Go to step ${frame}`, `step ${frame}`, go);
        const text = make("button", { type: "button", class: "pv-way", "data-frame": frame, onclick: pick }, this.resolve(this.frames[frame].text));
        return make("li", {}, text, link);
      });
      const title = `${this.resolve(this.scene.items[item][0])}: ${ways.length} way${ways.length > 1 ? "s" : ""}${this.at < this.last ? " so far" : ""}`;
      const close = button("Close", "×", () => (this.inspect(null), this.root.focus()));
      this.inspector.replaceChildren(make("div", { class: "pv-panel-title" }, make("span", {}, title), close), make("ol", {}, ...rows));
    }
    this.draw();
  }

  // Drawing

  draw() {
    const paged = this.at === this.last && !this.selected && this.scene.pages.length > 0;
    const overlay = this.selected ? null : this.overlay; // a question stands in for the step's own frame
    const frame = overlay ?? (paged ? readFrame(this.scene.pages[this.page]) : this.frames[this.selected?.way ?? this.at]);
    this.inspector.hidden = !this.selected;
    this.root.classList.toggle("pv-inspecting", Boolean(this.selected));
    this.root.classList.toggle("pv-paged", paged);
    this.stage.follow(frame);
    const panels = this.stage.visible();
    for (const panel of panels) panel.canvas?.measure();
    const zoom = parseFloat(getComputedStyle(this.root).fontSize) / 14;
    const marks = new Map(frame.marks);
    for (const panel of panels) {
      if (panel.table) panel.table.show(this.at, this.edition);
      else if (panel.kind === "tree") this.drawTree(panel, frame, zoom);
      else {
        const lists = Math.max(1, 0.8 * zoom); // grammar, pseudocode and agenda have one size of type
        const scales = { main: [1.45 * zoom, panel.smallest], under: [zoom, panel.smallest] }[panel.place] ?? [lists, lists];
        panel.canvas.show(this.drawing(panel, marks, frame, paged, scales[0]), ...scales);
      }
    }
    const text = this.overlay?.text ?? this.resolve(this.frames[this.at].text);
    if (this.sentence.textContent !== text) this.sentence.textContent = text;
    this.sentence.classList.toggle("pv-long", text.length > 180);
    this.counter.textContent = this.overlay?.counter ?? `step ${this.at.toLocaleString("en")} of ${this.last.toLocaleString("en")}`;
    this.slider.value = this.at;
    for (const pager of this.pagers) pager.hidden = !paged || this.scene.pages.length < 2;
    if (this.selected) {
      for (const way of this.inspector.querySelectorAll(".pv-way")) way.setAttribute("aria-pressed", +way.dataset.frame === this.selected.way);
    }
    for (const panel of panels) panel.canvas?.settle();
    this.drawn?.();
  }

  drawing(panel, marks, { links, focus, hide }, paged, scale) {
    let [width, height, places] = panel.layouts[this.view.layout] ?? [panel.width, panel.height, {}];
    // An agenda is as wide as its room at most, since a weight that lost its last digit would be another weight.
    if (panel.kind === "agenda") width = Math.min(width, (panel.canvas.room.width - 12) / scale);
    const canFold = panel.fold && height * panel.smallest > panel.canvas.room.height;
    const fold = canFold && !panel.isOpen ? panel.fold : null;
    if (panel.fold) Object.assign(panel.folder, { hidden: !canFold, textContent: fold ? "unfold" : "fold" });
    const shapes = new Map();
    const counters = new Set(Object.values(fold?.behind ?? {}));
    for (const number of panel.shapes) {
      let shape = this.shapes[number];
      if (shape.hidden || hide?.has(number)) continue;
      if (fold?.behind[number] && !marks.has(number)) continue;
      if (fold?.behind[number]) counters.delete(fold.behind[number]);
      if (panel.kind === "agenda") shape = { ...shape, width: width - 4, squeezed: shape.left };
      if (fold?.changes[number]) shape = { ...shape, ...fold.changes[number] };
      const mark = marks.get(number) ?? (paged && panel.kind !== "agenda" && shape.item !== undefined && !["waiting", "axis"].includes(shape.look) ? "dead" : shape.mark);
      if (shape.group !== undefined) {
        const place = places[shape.group];
        if (!place) continue;
        shape = { ...shape, mark, x: shape.x + place[0], y: shape.y + place[1], height: shape.height || place[2] };
      } else if (mark !== shape.mark) shape = { ...shape, mark };
      shapes.set(number, shape);
    }
    for (const number of counters) if (!this.shapes[number].hidden) shapes.set(number, { ...this.shapes[number], opens: true });
    const lit = [...marks.keys()].filter((number) => shapes.has(number)).map((number) => shapes.get(number));
    return {
      width,
      height: fold?.height ?? height,
      shapes,
      lit,
      readsFromStart: panel.kind === "agenda" || panel.kind === "rule",
      edition: this.edition,
      focus: (panel.kind === "rule" ? [...shapes.values()].at(-1) : shapes.get(focus)) ?? ["new", "rejected", "lit"].map((mark) => lit.find((shape) => shape.mark === mark)).find(Boolean) ?? lit.at(-1) ?? (panel.kind === "agenda" ? BLANK : null),
      links: links.filter(([a, b]) => shapes.has(a) && shapes.has(b)).flatMap(([a, b, mark]) => link(shapes.get(a), shapes.get(b), mark, shapes)),
    };
  }

  drawTree(panel, frame, zoom) {
    let tree = frame.tree === null ? { width: 1, height: 1, shapes: [] } : this.scene.trees[frame.tree];
    if (!tree) {
      const lines = this.model.offline ? ["A saved page keeps only the", "first trees of a long run."] : ["drawing…"];
      tree = { width: 190, height: 44, shapes: lines.map((text, n) => ({ text, y: 20 * n, width: 190, height: 20, look: "axis", size: 14 })) };
    }
    this.askForTrees(frame.tree ?? 0);
    // One tree shares most of its labels with the next, so their nodes are moved and not made again.
    const [shapes, seen] = [new Map(), new Map()];
    for (const shape of tree.shapes) {
      const name = shape.text ?? "";
      seen.set(name, (seen.get(name) ?? 0) + 1);
      shapes.set(`${seen.get(name)} ${name}`, { ...BLANK, ...shape });
    }
    this.caption.textContent = this.caption.title = this.resolve(frame.caption);
    panel.content.classList.toggle("pv-earlier", Boolean(frame.stale));
    const focus = [...shapes.values()].find((shape) => shape.mark) ?? [...shapes.values()].filter((shape) => shape.text).reduce((top, shape) => (top?.y <= shape.y ? top : shape), null);
    panel.canvas.show({ ...tree, shapes, focus, links: [], edition: this.edition }, zoom * 1.15, smallestScale(shapes.values()));
  }

  // The next ones too, so that a run that is playing never waits for one.
  askForTrees(from) {
    const tree = [from, from + 1, from + 2].find((number) => number < this.scene.treeCount && !this.scene.trees[number]);
    const request = { tree, edition: this.edition };
    if (tree === undefined || JSON.stringify(request) === this.asked) return;
    this.asked = JSON.stringify(request);
    clearTimeout(this.asking);
    this.asking = setTimeout(() => this.root.isConnected && this.model.send(request), 30);
  }

  received({ trees, edition }) {
    if (edition !== this.edition) return;
    Object.assign(this.scene.trees, trees);
    this.draw();
  }
}

function legendKey([look, mark, meaning]) {
  const swatch = paint(make("svg:g"), { ...BLANK, x: 2, y: 2, width: 20, height: 12, look, mark });
  return make("span", {}, make("svg:svg", { viewBox: "0 0 24 16", "aria-hidden": true }, swatch), meaning);
}

// `delay` is the speed of a player that this one replaces.
function mountPlayer(model, el, mounted, delay) {
  const root = make("div", { class: "pv pv-player tex2jax_ignore mathjax_ignore", role: "group", tabindex: 0 });
  guardKeys(root);
  el.append(root);
  const player = new Player(model, root, delay);
  if (model.get("_questions")) new Practice(player, model.get("_questions"));
  mounted?.(player);
  const unlisten = listen(model, {
    "change:step": () => model.get("step") !== player.at && ((player.selected = null), player.go(model.get("step"))),
    "change:_view": () => player.load(),
    "change:_payload": () => player.load(),
    "msg:custom": (message) => player.received(message),
  });
  const observers = [ResizeObserver, IntersectionObserver].map((Observer) => new Observer(() => player.draw()));
  for (const observer of observers) observer.observe(root);
  return () => {
    player.pause();
    for (const observer of observers) observer.disconnect();
    unlisten();
    root.remove();
  };
}
