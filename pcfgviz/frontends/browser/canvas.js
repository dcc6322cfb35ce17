// Draws shapes (see shapes.py) in a scrolling panel. Of a large drawing, only those in view are in the document.

const SVG = "http://www.w3.org/2000/svg";
const PADDING = 5;
const OVERSCAN = 30;
const MOST_NODES = 150;
const NOTE_SCALE = 0.86;
const SMALLEST_TYPE = 12;
const SOURCES = ["left", "right", "new"];
const BLANK = { x: 0, y: 0, width: 0, height: 0, look: "plain", text: "", note: "", size: 15, hidden: false, mark: "" };

// Boxes are sized for Helvetica's proportions. Where a wider font stands in, the type shrinks to fit them.
const RULER = document.createElement("canvas").getContext("2d");
RULER.font = "100px Arial, Helvetica, 'Liberation Sans', sans-serif";
const TYPE_SCALE = Math.min(1, 885 / RULER.measureText("Nominal and a verb").width);

function make(tag, attributes = {}, ...children) {
  const node = tag.startsWith("svg:") ? document.createElementNS(SVG, tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

function paint(node, shape, resolve, scale = 1) {
  const { width, height, size, points } = shape;
  const parts = [];
  const write = (text, x, anchor, fontSize, level = 0.5) =>
    parts.push(make("svg:text", { x, y: height * level + 0.35 * size, "text-anchor": anchor, "font-size": Math.max(fontSize * TYPE_SCALE, SMALLEST_TYPE / scale) }, text));
  if (points) {
    const d = `M${points.slice(0, 2).join(" ")}${points.length > 4 ? "C" : "L"}${points.slice(2).join(" ")}`;
    parts.push(make("svg:path", { d }));
  } else if (shape.note && height > 2 * size) {
    parts.push(make("svg:rect", { width, height, rx: 4 }));
    const lines = [shape.text, ...shape.note.split("\n")];
    lines.forEach((line, row) => write(resolve(line), width / 2, "middle", row ? size * NOTE_SCALE : size, (row + 0.67) / (lines.length + 0.32)));
  } else {
    parts.push(make("svg:rect", { width, height, rx: 4 }));
    if (shape.squeezed) {
      const [text, room] = [resolve(shape.text), width - 2.6 * PADDING - widthOf(resolve(shape.note), size * NOTE_SCALE)];
      const fitting = Math.max(SMALLEST_TYPE / scale, Math.min(size, (size * room) / widthOf(text, size)));
      write(clipped(text, room + 0.5, fitting), PADDING, "start", fitting);
    } else if (shape.text && (shape.left || shape.note)) write(resolve(shape.text), PADDING, "start", size);
    else if (shape.text) write(resolve(shape.text), width / 2, "middle", size);
    if (shape.note) write(resolve(shape.note), width - PADDING, "end", size * NOTE_SCALE);
  }
  node.replaceChildren(...parts);
  return dress(node, shape);
}

// What can change without the text being laid out again.
function dress(node, shape) {
  node.setAttribute("class", `pv-look-${shape.look}${shape.mark && ` pv-mark-${shape.mark}`}${shape.opens ? " pv-folded" : ""}`);
  node.style.transform = `translate(${shape.x}px, ${shape.y}px)`;
  if (shape.item === undefined) delete node.dataset.item;
  else node.dataset.item = shape.item;
  return node;
}

// The line between two boxes, as in drawing/links.py; none if it would run behind an item.
function link(a, b, mark, shapes) {
  const [x, y] = [a.x + a.width / 2, a.y + a.height / 2];
  const [dx, dy] = [b.x + b.width / 2 - x, b.y + b.height / 2 - y];
  const within = (box) => {
    const [across, down] = [[box.x - x, box.width, dx], [box.y - y, box.height, dy]].map(([at, size, d]) => [at / (d || 1e-9), (at + size) / (d || 1e-9)]);
    return [Math.max(Math.min(...across), Math.min(...down)), Math.min(Math.max(...across), Math.max(...down))];
  };
  const [from, to] = [within(a)[1], within(b)[0]];
  for (const other of shapes.values()) {
    if (other.item === undefined || other === a || other === b) continue;
    const [enters, leaves] = within(other);
    if (Math.max(enters, from) < Math.min(leaves, to)) return [];
  }
  return from < to ? [{ ...BLANK, look: "edge", mark, points: [x + from * dx, y + from * dy, x + to * dx, y + to * dy] }] : [];
}

function wayTo({ x, y, width, height }, view) {
  const ways = { "←": x < view.left - 1, "→": x + width > view.right + 1, "↑": y < view.top - 1, "↓": y + height > view.bottom + 1 };
  return Object.keys(ways).find((way) => ways[way]);
}

const widthOf = (text, size = 14) => RULER.measureText(text).width * 0.01 * size * TYPE_SCALE;

// An item's name ends with its positions, so it is the middle that goes.
function clipped(text, room, size) {
  const width = widthOf(text, size);
  const kept = Math.max(4, Math.floor(((text.length * room) / width - 3) / 2));
  return width <= room || text.length <= 2 * kept ? text : `${text.slice(0, kept)}…${text.slice(-kept)}`;
}

// A shape on its own, to stand in a line of text.
function tag(text, look, mark) {
  const width = widthOf(text) + 2 * PADDING;
  const shape = paint(make("svg:g"), { ...BLANK, x: 1, y: 1, width, height: 19, size: 14, look, mark, text }, (text) => text);
  return make("svg:svg", { width: width + 2, height: 21 }, shape);
}

// The scale at which the smallest type is still legible. Axis labels, and notes on a line of their own, have room
// to spare, and keep their size.
function smallestScale(shapes) {
  let size = 17;
  const share = (shape) => (!shape.note ? 1 : shape.height > 2 * shape.size ? 0.97 : NOTE_SCALE);
  for (const shape of shapes) if (shape.text && (shape.look !== "axis" || shape.item !== undefined)) size = Math.min(size, shape.size * share(shape));
  return SMALLEST_TYPE / size;
}

class Canvas {
  // With `nameOf`, which names an item, the words and the step's items are repeated at the edge when out of view.
  constructor(label, behind, resolve, nameOf) {
    Object.assign(this, { behind, resolve, nameOf, nodes: new Map() });
    this.backdrop = make("svg:rect", { class: "pv-backdrop" });
    this.layers = [make("svg:g"), make("svg:g"), make("svg:g"), make("svg:g", {}, this.backdrop)]; // backgrounds, links, items, headings
    this.svg = make("svg:svg", { role: "img", "aria-label": label }, ...this.layers);
    this.scroller = make("div", { class: "pv-canvas", tabindex: 0, onscroll: () => this.scrolled() }, this.svg);
    [this.far, this.words] = ["pv-far", "pv-words"].map((name) => make("div", { class: name, hidden: "" }));
    this.element = make("div", { class: "pv-port" }, this.scroller, this.far, this.words);
    this.drawing = { width: 1, height: 1, shapes: new Map(), links: [] };
    this.pinned = [];
    this.port = { left: 0, top: 0 };
  }

  // Reading sizes before any panel is written to costs one layout a step instead of one a panel.
  measure() {
    this.room = { width: this.element.offsetWidth - 4, height: this.element.offsetHeight - 4 };
    this.locate();
  }

  locate() {
    const { clientWidth, clientHeight, scrollLeft, scrollTop } = this.scroller;
    this.port = { width: clientWidth, height: clientHeight, left: scrollLeft, top: scrollTop };
  }

  scrolled() {
    if (!this.scroller.clientWidth) return; // hiding a notebook resets what is scrolled in it
    const { left, top } = this.port;
    this.locate();
    if (Math.abs(left - this.port.left) + Math.abs(top - this.port.top) > 2) this.paint();
  }

  // Scrolling needs a layout, so it waits until every panel has been written to.
  settle() {
    if (this.hasMoved) this.scroller.scrollTo(this.port.left, this.port.top);
    this.hasMoved = false;
  }

  show(drawing, largest, smallest) {
    this.drawing = drawing;
    const [across, down] = [this.room.width / drawing.width, this.room.height / drawing.height];
    const fit = Math.min(across, down, largest);
    this.scale = fit >= smallest || !this.nameOf ? Math.max(fit, smallest) : Math.max(smallest, Math.min(largest, 1.1, (this.room.width - 12) / drawing.width));
    const isCut = Math.min(across, down) < this.scale;
    this.pinned = [...drawing.shapes.values()].filter((shape) => shape.pinned);
    const box = `${drawing.width} ${drawing.height} ${this.scale} ${across} ${down}`;
    if (box !== this.box) {
      this.box = box;
      this.svg.setAttribute("viewBox", `0 0 ${drawing.width} ${drawing.height}`);
      this.svg.style.width = `${drawing.width * this.scale}px`;
      this.svg.style.height = `${drawing.height * this.scale}px`;
      const words = this.nameOf && (drawing.width - 16) * this.scale > this.room.width ? this.pinned.filter((shape) => shape.look === "word") : [];
      this.words.replaceChildren(...words.map((word) => tag(word.text, "word", "")));
      this.words.hidden = !words.length;
      this.far.hidden = !(this.nameOf && isCut);
      if (this.nameOf) this.locate();
      this.hasMoved = this.port.left + this.port.top > 0;
      this.port.left = this.port.top = 0;
    }
    if (isCut) this.follow(drawing.focus);
    this.paint();
  }

  // What is in view, in the drawing's units; the band of pinned shapes, and how far it moves to stay there.
  view() {
    const [left, top, width, height] = ["left", "top", "width", "height"].map((side) => this.port[side] / this.scale);
    const from = Math.min(...this.pinned.map((shape) => shape.y));
    const to = Math.max(...this.pinned.map((shape) => shape.y + shape.height));
    const shift = this.pinned.length ? Math.max(0, top - from) + Math.min(0, top + height - to) : 0;
    const band = Math.max(0, to - from);
    return { left, right: left + width, top: top + band * (shift > 1), bottom: top + height - band * (shift < -1), from, band, shift };
  }

  sources() {
    return (this.drawing.lit ?? []).filter((shape) => shape.item !== undefined && SOURCES.includes(shape.mark));
  }

  follow(focus) {
    if (!focus) return;
    const { port, scale } = this;
    const view = this.view();
    // The new item, with as many of its sources as fit.
    const along = (axis, size, near, far, at, room, covered) => {
      const range = (shapes) => [Math.min(...shapes.map((s) => s[axis])), Math.max(...shapes.map((s) => s[axis] + s[size]))];
      const usable = room / scale - 2 * covered;
      const choices = [[focus, ...this.sources()], ...this.sources().filter((shape) => shape !== focus).map((shape) => [focus, shape])];
      let [start, end] = choices.map(range).find(([from, to]) => to - from <= usable) ?? range([focus]);
      end = Math.min(end, start + usable);
      if (this.drawing.readsFromStart) return Math.max(0, (end + 2) * scale - room);
      // No further than needed, since what came before says more than the empty room ahead.
      const margin = Math.min(covered + 14, (room / scale - (end - start)) / 2);
      if (end > far) return (end + margin) * scale - room;
      return start < near ? Math.max(0, (start - margin) * scale) : at;
    };
    const heading = [...this.drawing.shapes.values()].find((shape) => shape.sticky)?.width ?? 0;
    const left = along("x", "width", view.left + heading, view.right, port.left, port.width, heading);
    const top = along("y", "height", view.top, view.bottom, port.top, port.height, view.band);
    const within = (at, size, room) => Math.round(Math.max(0, Math.min(at, size * scale - room)));
    const to = { left: within(left, this.drawing.width, port.width), top: within(top, this.drawing.height, port.height) };
    this.hasMoved ||= to.left !== port.left || to.top !== port.top;
    Object.assign(port, to);
  }

  paint() {
    if (!this.scale) return;
    const view = this.view();
    const kept = new Map();
    for (let [key, shape] of this.drawing.shapes) {
      if (shape.pinned) shape = { ...shape, y: shape.y + view.shift };
      if (shape.sticky) shape = { ...shape, x: Math.max(shape.x, view.left) };
      const { x, y } = shape;
      const isAway = x > view.right + OVERSCAN || x + shape.width < view.left - OVERSCAN || y > view.bottom + OVERSCAN + view.band || y + shape.height < view.top - OVERSCAN - view.band;
      // Making a node costs more than keeping it, so those out of view go only when there are many.
      if (isAway && (this.nodes.size > MOST_NODES || !this.nodes.has(key))) continue;
      const isFloored = shape.squeezed || shape.size * (shape.note ? NOTE_SCALE : 1) * TYPE_SCALE * this.scale < SMALLEST_TYPE;
      const content = `${shape.width} ${shape.height} ${shape.text} ${shape.note} ${shape.points} ${this.drawing.edition} ${isFloored ? this.scale : ""}`;
      const state = `${x} ${y} ${shape.look} ${shape.mark}`;
      const entry = this.nodes.get(key) ?? { node: make("svg:g") };
      if (entry.content !== content) paint(entry.node, shape, this.resolve, this.scale);
      else if (entry.state !== state) dress(entry.node, shape);
      const layer = this.layers[shape.pinned ? 3 : this.behind.includes(shape.look) ? 0 : 2];
      if (entry.node.parentNode !== layer || (shape.pinned && shape.sticky)) layer.append(entry.node);
      kept.set(key, Object.assign(entry, { content, state }));
    }
    for (const [key, { node }] of this.nodes) if (!kept.has(key)) node.remove();
    this.nodes = kept;
    if (this.drawing.links.length || this.layers[1].firstChild) this.layers[1].replaceChildren(...this.drawing.links.map((link) => paint(make("svg:g"), link, this.resolve)));
    const isMoved = Math.abs(view.shift) > 1;
    this.layers[3].classList.toggle("pv-mark-pinned", isMoved);
    const backdrop = isMoved ? { y: view.from + view.shift - 1, width: this.drawing.width, height: view.band + 2 } : { height: 0 };
    if (isMoved || this.wasMoved) for (const [name, value] of Object.entries(backdrop)) this.backdrop.setAttribute(name, value);
    this.wasMoved = isMoved;
    if (!this.far.hidden) this.pointTo(view);
  }

  pointTo(view) {
    const inView = new Set(this.sources().flatMap((shape) => (wayTo(shape, view) ? [] : [shape.item])));
    const shapes = [...new Map(this.sources().flatMap((shape) => (inView.has(shape.item) ? [] : [[shape.item, shape]]))).values()];
    const inARow = Math.ceil(shapes.length / (matchMedia("(max-width: 640px)").matches ? 2 : 1)); // as in player.css
    const room = this.room.width / inARow - 36;
    const pointer = (shape) => make("span", {}, wayTo(shape, view), tag(clipped(this.nameOf(shape.item), room), "chip", shape.mark));
    if (shapes.length || this.far.firstChild) this.far.replaceChildren(...shapes.map(pointer));
  }
}
