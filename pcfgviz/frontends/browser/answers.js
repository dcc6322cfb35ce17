// The ways to give an answer. Each has `element`, `focus()`, and `given()`: the items, each with a label and a typed number.

const [ITEM, PLACE, WORDS, MOVED] = "\x03\x04\x05\x06"; // the gaps in a verdict, as in questions.py
const filledIn = (text, gaps) => text.replace(/[\x03-\x06]/g, (gap) => gaps[gap]);
const labelOf = (kit, core, place) => filledIn(kit.label, { [ITEM]: core, [PLACE]: place });
const NUMBER = /^\s*[:=(\[]?\s*([-−]?[\d.,]*\d(?:e[-+]?\d+)?(?:\s*\/\s*[\d.]*\d)?)[)\]]?/i;

// A typed number, with how far it may be from the truth if it was rounded where its digits stop.
function readNumber(text) {
  const plain = text.trim().replaceAll(",", ".").replace("−", "-");
  const fraction = plain.match(/^([\d.]+)\s*\/\s*([\d.]+)$/);
  const decimal = plain.match(/^-?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?$/i);
  const value = fraction ? fraction[1] / fraction[2] : decimal ? +plain : NaN;
  const isRounded = decimal && (decimal[1] || decimal[2]);
  const rounding = isRounded ? 0.5001 * 10 ** (+(decimal[2] ?? 0) - (decimal[1] ?? "").length) : 0;
  return Number.isFinite(value) ? { value, rounding } : null;
}

function judgeNumber(text, { candidates, otherwise, unreadable }) {
  const typed = readNumber(text);
  if (!typed) return unreadable;
  const distance = ([value]) => Math.abs(value - typed.value);
  const fits = ([value, least, most]) => distance([value]) <= Math.max(least, Math.min(typed.rounding, most));
  const [right] = candidates;
  const fitting = candidates.filter(fits);
  // A rounded number that is exactly some wrong value is that wrong value.
  const meant = fitting.find((each) => distance(each) < 1e-9 * Math.abs(each[0])) ?? (fits(right) ? right : fitting[0]);
  return meant ? meant[3] : otherwise;
}

// "NP 0.15, S". A symbol may be spelt with commas or digits, so the known spellings are tried first.
function readCell(text, spellings, hasNumbers) {
  const given = [];
  let rest = text.normalize("NFC").trim();
  if (/^([-–—∅]|none|empty)$/i.test(rest) && !spellings.has(rest)) return given;
  while (rest) {
    const fitting = [...spellings.keys()].filter((name) => rest.startsWith(name) && /^($|[\s,;:=(\[}/])/.test(rest.slice(name.length)));
    const typed = fitting.sort((a, b) => b.length - a.length)[0] ?? rest.match(/^[^\s,;{}/]*/)[0];
    const [weighed = "", number = ""] = (hasNumbers && rest.slice(typed.length).match(NUMBER)) || [];
    if (typed) given.push({ core: spellings.get(typed) ?? typed, number });
    rest = rest.slice(typed.length + weighed.length || 1).replace(/^[,;]/, "").trimStart();
  }
  return given;
}

// Items in a row, each with a box to tick and a field for its number.
class Ticks {
  constructor(question) {
    Object.assign(this, { question, rows: [], group: `choice-${Math.random()}` });
    this.numberName = question.options.find((option) => option.number)?.number.name;
    this.element = make("div", { class: `pv-options${question.wide ? " pv-wide" : ""}`, role: "group", "aria-label": "Your answer" });
  }

  add(item, isTicked) {
    let row = this.rows.find(({ label }) => label === item.label);
    if (!row) {
      const box = make("input", { type: this.question.single ? "radio" : "checkbox", name: this.group });
      const name = this.numberName;
      const field = name && make("input", { type: "text", size: 6, autocomplete: "off", "aria-label": `${name} of ${item.label}`, placeholder: name });
      field?.addEventListener("input", () => (box.checked = field.value !== ""));
      this.rows.push((row = { ...item, box, field }));
      this.element.append(make("span", { class: "pv-option" }, make("label", {}, box, item.label), field ?? ""));
    }
    row.box.checked ||= isTicked;
    if (row.field && item.number) row.field.value = item.number;
    return row;
  }

  // The options, with what was given so far.
  static of(question, given = []) {
    const ticks = new Ticks(question);
    for (const { label } of question.options) ticks.add({ label }, false);
    for (const item of given) ticks.add(item, true);
    return ticks;
  }

  focus() {
    this.rows[0].box.focus({ preventScroll: true });
  }

  given() {
    return this.rows.filter(({ box }) => box.checked).map((row) => ({ ...row, number: row.field?.value ?? "" }));
  }
}

// A box in each of the cells themselves.
class CellEntry {
  constructor({ entry, options }, kit, stage) {
    const cores = kit.cores[0][1].map((core) => [core, core]);
    const spellings = new Map([...Object.entries(kit.aliases), ...Object.entries(entry.aliases), ...cores]);
    Object.assign(this, { kit, spellings, canvas: stage.holder(entry.cells[0][0]).canvas, hasNumbers: options.some((option) => option.number) });
    this.cells = entry.cells.map(([shape, place]) => {
      const attributes = { type: "text", class: "pv-in-cell", "aria-label": place ? `The cell under ${place}` : "The cell", spellcheck: false, autocapitalize: "off", autocomplete: "off" };
      return { shape, place, box: this.canvas.scroller.appendChild(make("input", { ...attributes, oninput: () => this.place() })) };
    });
    this.element = make("div", { class: "pv-options pv-remark" }, `Write it like this: ${entry.example}. ${entry.cells[1] ? "Tab goes to the next cell, and " : ""}Enter checks it.`);
  }

  // A box that is alone grows to the right, where no source of its cell is.
  place() {
    const { scroller, svg, scale, drawing } = this.canvas;
    const [origin, port] = [svg, scroller].map((each) => each.getBoundingClientRect());
    for (const { shape, box } of this.cells) {
      const cell = drawing.shapes.get(shape);
      if (!cell) continue;
      const [isAlone, height] = [this.cells.length === 1, Math.min(24, cell.height * scale)];
      const width = isAlone ? Math.min(Math.max(cell.width * scale - 6, widthOf(box.value, 16) + 22), scroller.clientWidth - 4) : cell.width * scale;
      const from = origin.left - port.left + cell.x * scale;
      const left = scroller.scrollLeft + (isAlone ? Math.max(0, Math.min(from + 3, scroller.clientWidth - width - 2)) : from);
      const top = origin.top - port.top + scroller.scrollTop + (cell.y + cell.height / 2) * scale - height / 2;
      Object.assign(box.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px`, ...(!isAlone && { fontSize: "13px", padding: "0 1px" }) });
    }
  }

  focus() {
    this.cells[0].box.focus({ preventScroll: true });
  }

  given() {
    return this.cells.flatMap(({ box, place }) =>
      readCell(box.value, this.spellings, this.hasNumbers).map((item) => ({ ...item, place, label: labelOf(this.kit, item.core, place) })),
    );
  }

  remove() {
    for (const { box } of this.cells) box.remove();
  }
}

// An item is put together from its rule, its dot and its place, and added to the answer.
class Builder {
  constructor(question, kit) {
    Object.assign(this, { kit, ticks: new Ticks(question) });
    const numbered = (names) => names.map((name, n) => [n, name]);
    const places = kit.places.slice(0, question.entry.places ?? undefined).map(([name]) => name);
    const hasRules = kit.cores.length > 1 || kit.cores[0][0].includes("→");
    const labels = [select("rule", numbered(kit.cores.map(([name]) => name)), 0, () => this.offerDots()), select("dot", [], 0, () => this.offerAll()), select(kit.place_name, numbered(places), question.entry.places ? places.length - 1 : 0, () => {})];
    labels[0].hidden = !hasRules;
    labels[2].hidden = !places.length;
    [this.rule, this.dot, this.where] = labels.map((label) => label.lastChild);
    this.all = make("button", { type: "button", onclick: () => this.add(this.predicted()) });
    const adder = make("button", { type: "button", onclick: () => this.add([this.core()]) }, "Add");
    const parts = make("div", { class: "pv-parts" }, ...labels, adder, this.all);
    this.element = make("div", { class: "pv-builder" }, parts, this.ticks.element);
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !event.target.matches("select, [type=text]")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.target.matches("select")) adder.click();
      else this.focus();
    });
    this.offerDots();
  }

  core() {
    return this.kit.cores[this.rule.value][1][this.dot.value];
  }

  offerDots() {
    const name = this.kit.cores[this.rule.value][0].includes("→") ? "dot" : "symbol";
    this.dot.previousSibling.data = `${(this.dot.ariaLabel = name)} `;
    this.dot.replaceChildren(...this.kit.cores[this.rule.value][1].map((core, n) => make("option", { value: n }, core)));
    this.offerAll();
  }

  // A prediction brings in every rule of a symbol, and adding them one by one would teach nothing.
  predicted() {
    const [opening] = this.core().match(/^.*? → •(?!.*•)/) ?? [];
    return opening ? this.kit.cores.flatMap(([, [first]]) => (first.startsWith(opening) ? [first] : [])) : [];
  }

  offerAll() {
    this.all.hidden = this.predicted().length < 2;
    this.all.textContent = `Add all ${this.core().split(" •")[0]} • …`;
  }

  add(cores) {
    const [place, words] = this.kit.places[this.where.value] ?? [];
    const rows = cores.map((core) => this.ticks.add({ label: labelOf(this.kit, core, place), core, place, words }, true));
    rows[0].field?.focus({ preventScroll: true });
    this.ticks.element.scrollTop = rows[0].box.offsetTop - this.ticks.element.offsetTop - 30;
  }

  focus() {
    (this.rule.parentNode.hidden ? this.dot : this.rule).focus({ preventScroll: true });
  }

  given() {
    return this.ticks.given();
  }
}
