// A text box with line numbers, colours and marks: a transparent textarea lies over a copy of its text.

class Editor {
  constructor(id, edited) {
    this.copy = make("div", { class: "pv-copy", "aria-hidden": true });
    this.box = make("textarea", { id, spellcheck: false, autocapitalize: "off", autocomplete: "off", autocorrect: "off" });
    this.box.addEventListener("input", () => (this.paint(), edited()));
    this.element = make("div", { class: "pv-editor" }, make("div", {}, this.copy, this.box));
    this.looks = [];
    this.byText = new Map();
  }

  get value() {
    return this.box.value;
  }

  set value(text) {
    if (text === this.box.value) return;
    this.box.value = text;
    this.paint();
    this.element.scrollTop = 0;
  }

  // `text` may be older than what is in the box. A line keeps its look for as long as it stays the same.
  dress(text, pieces, notes) {
    this.looks = text.split("\n").map((line, n) => ({ line, pieces: pieces[n] ?? [[line, ""]], marks: [] }));
    for (const [kind, , places] of notes.toReversed()) for (const [n, start, end] of places) this.looks[n].marks.push({ kind, start, end });
    this.byText = new Map(this.looks.map((look) => [look.line, look]));
    this.paint();
  }

  paint() {
    const lines = this.box.value.split("\n");
    const nodes = [...this.copy.children];
    lines.forEach((line, n) => {
      const look = this.looks[n]?.line === line ? this.looks[n] : (this.byText.get(line) ?? this.typing(line, this.looks[n]));
      const node = nodes[n] ?? this.copy.appendChild(make("div"));
      const key = JSON.stringify(look);
      if (node.key === key) return;
      node.key = key;
      node.className = look.marks.length ? `pv-${look.marks.at(-1).kind}` : "";
      node.replaceChildren(...this.spans(look));
    });
    for (const node of nodes.slice(lines.length)) node.remove();
    this.element.style.setProperty("--pv-digits", Math.max(2, String(lines.length).length));
  }

  // Until Python has read a changed line, its unchanged beginning keeps its colours.
  typing(line, before) {
    let done = "";
    const pieces = [];
    for (const piece of before?.pieces ?? []) {
      if (!line.startsWith(done + piece[0])) break;
      done += piece[0];
      pieces.push(piece);
    }
    return { pieces: [...pieces, [line.slice(done.length), ""]], marks: [] };
  }

  spans({ pieces, marks }) {
    const span = (text, ...kinds) => make("span", { class: kinds.filter(Boolean).map((kind) => `pv-${kind}`).join(" ") }, text);
    if (!marks.length) return pieces.map(([text, kind]) => (kind ? span(text, kind) : text));
    const characters = pieces.flatMap(([text, kind]) => [...text].map((character) => [character, kind]));
    const runs = [];
    characters.forEach(([character, kind], at) => {
      const mark = marks.findLast(({ start, end }) => start <= at && at < end)?.kind;
      if (runs.length && runs.at(-1)[1] === kind && runs.at(-1)[2] === mark) runs.at(-1)[0] += character;
      else runs.push([character, kind, mark]);
    });
    return runs.map((run) => span(...run));
  }

  // Python counts characters, and a textarea counts UTF-16 units.
  select([n, start, end]) {
    const lines = this.box.value.split("\n");
    const offset = (column) => lines.slice(0, n).reduce((sum, line) => sum + line.length + 1, 0) + [...(lines[n] ?? "")].slice(0, column).join("").length;
    this.box.focus({ preventScroll: true });
    this.box.setSelectionRange(offset(start), offset(end));
    this.copy.children[n]?.scrollIntoView({ block: "nearest" });
  }
}
