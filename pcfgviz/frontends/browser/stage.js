// The panels, each in its fixed place: the main view on the left; agenda, tree and grammar down the right.

const TRACE_WINDOW = 150;

// The rows of scenes/trace.py. Only those near the current one are in the document.
class TraceTable {
  constructor(rows, resolve, jump) {
    Object.assign(this, { rows, resolve, jump, body: make("tbody") });
    const headings = ["row", "item", "operation", "from", ...(rows.some((row) => row[4]) ? ["weight"] : [])];
    this.columns = headings.length;
    const head = make("thead", {}, make("tr", {}, ...headings.map((name) => make("th", {}, name))));
    this.element = make("div", { class: "pv-port pv-trace", tabindex: 0 }, make("table", {}, head, this.body));
  }

  show(at, edition) {
    const reached = this.rows.findLastIndex((row) => row[5] <= at);
    const first = Math.max(0, Math.floor(reached / TRACE_WINDOW - 0.5) * TRACE_WINDOW);
    const rows = this.rows.slice(first, first + 2 * TRACE_WINDOW);
    if (this.shown !== `${first} ${edition}`) this.body.replaceChildren(...rows.map((row) => this.line(row)));
    this.shown = `${first} ${edition}`;
    const current = this.rows[reached]?.[5] === at ? this.rows[reached] : null;
    rows.forEach(([number, , , , , step], n) => {
      const source = current?.[3].indexOf(number) ?? -1;
      const state = step > at ? "later" : step === at ? "new" : source < 0 ? "" : source ? "right" : "left";
      if (this.body.rows[n].dataset.state !== state) this.body.rows[n].dataset.state = state;
    });
    const { element } = this;
    const line = this.body.rows[Math.max(0, reached - first)];
    const below = line.offsetTop - element.scrollTop;
    if (below < line.offsetHeight || below + line.offsetHeight > element.clientHeight) element.scrollTop = line.offsetTop - 0.7 * element.clientHeight;
  }

  line([number, item, operation, sources, weight, step]) {
    const cells = [number, this.resolve(item), operation, sources.join(", "), this.resolve(weight)].slice(0, this.columns);
    return make("tr", { title: `Go to step ${step}`, onclick: () => this.jump(step) }, ...cells.map((cell) => make("td", {}, String(cell))));
  }
}

class Stage {
  constructor(player) {
    const { scene, payload, resolve } = player;
    this.redraw = () => player.draw();
    const nameOf = (item) => resolve(scene.items[item][0]);
    this.panels = scene.panels.map((panel) => {
      const canvas = new Canvas(panel.title, payload.behind, resolve, panel.place === "main" ? nameOf : null);
      return { ...panel, canvas, content: canvas.element, smallest: this.smallest(scene, panel) };
    });
    if (scene.trace.length) {
      const table = new TraceTable(scene.trace, resolve, (step) => player.jump(step));
      this.panels.push({ title: "trace", place: "tree", table, content: table.element });
    }
    const [main, under, agenda, tree, aside] = ["main", "under", "agenda", "tree", "aside"].map((place) => this.slot(place));
    const side = [...agenda, ...tree, ...aside];
    this.element = make("div", { class: "pv-stage" }, make("div", { class: "pv-column" }, ...main, ...under));
    if (side.length) this.element.append(make("div", { class: "pv-column pv-side" }, ...side));
    const left = this.panels.filter(({ place }) => place === "main" || place === "under");
    const sizes = { "main-width": Math.max(...left.map((panel) => panel.width * panel.smallest)) + 26, "under-height": (left.find(({ place }) => place === "under")?.height ?? 0) + 28 };
    for (const [name, size] of Object.entries(sizes)) this.element.style.setProperty(`--pv-${name}`, `${size}px`);
  }

  // Texts and weights may come to a shape in a later step.
  smallest(scene, panel) {
    this.noted ??= new Set(scene.frames.flatMap((frame) => frame[2].filter(([, name, value]) => name === "note" && value).map(([number]) => number)));
    return smallestScale(panel.shapes.map((number) => ({ ...BLANK, text: " ", note: this.noted.has(number), ...scene.shapes[number] })));
  }

  // The panels of one place share it, as tabs.
  slot(place) {
    const panels = this.panels.filter((panel) => panel.place === place);
    if (!panels.length) return [];
    const slot = make("div", { class: `pv-slot pv-slot-${place}` });
    const choose = (chosen) => {
      this.raise(chosen);
      this.redraw();
      chosen.node.querySelector("[aria-pressed=true]").focus({ preventScroll: true });
    };
    for (const panel of panels) {
      const tab = (other) => make("button", { type: "button", class: "pv-tab", "aria-pressed": other === panel, onclick: () => choose(other) }, other.title);
      panel.heading = make("div", { class: "pv-panel-title" }, ...(panels.length > 1 ? panels.map(tab) : [make("span", {}, panel.title)]));
      panel.tools = make("span", { class: "pv-tools" }, button(`Enlarge or restore the panel: ${panel.title}`, "full", () => this.enlarge(slot)));
      if (place !== "main") panel.tools.prepend(button(`Hide or show the panel: ${panel.title}`, "hide", () => this.hide(slot)));
      if (panel.fold) panel.tools.prepend((panel.folder = make("button", { type: "button", onclick: () => this.unfold(panel, !panel.isOpen) })));
      panel.heading.append(panel.tools);
      panel.node = make("div", { class: `pv-panel${panel === panels[0] ? "" : " pv-behind"}`, "data-panel": panel.title }, panel.heading, panel.content);
      panel.node.addEventListener("click", (event) => event.target.closest(".pv-folded") && this.unfold(panel, true));
      slot.append(panel.node);
    }
    return [slot];
  }

  raise(chosen) {
    for (const panel of this.panels) if (panel.place === chosen.place) panel.node.classList.toggle("pv-behind", panel !== chosen);
  }

  holder(shape) {
    return this.panels.find((panel) => panel.shapes?.includes(shape));
  }

  // Of several main panels, a new step shows the one that it works in. The viewer can still look at another.
  follow(frame) {
    if (frame === this.followed || this.panels[1]?.place !== "main") return;
    this.followed = frame;
    const panel = this.holder(frame.focus);
    if (panel) this.raise(panel);
  }

  hide(slot) {
    if (slot.classList.contains("pv-enlarged")) this.enlarge(slot);
    slot.classList.toggle("pv-shut");
    this.redraw();
  }

  enlarge(slot) {
    slot.classList.remove("pv-shut");
    const isEnlarged = slot.classList.toggle("pv-enlarged");
    slot.parentNode.classList.toggle("pv-holds-it", isEnlarged);
    this.element.classList.toggle("pv-one", isEnlarged);
    this.redraw();
  }

  unfold(panel, isOpen) {
    panel.isOpen = isOpen;
    this.redraw();
  }

  visible() {
    return this.panels.filter((panel) => panel.content.offsetParent);
  }
}
