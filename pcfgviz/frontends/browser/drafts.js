// The grammars to choose from. Whatever is typed or opened gets an entry of its own, so that no choice loses it,
// and the browser keeps those entries if it may.

const DRAFT = "pcfgviz draft: ";

function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null; // a sandbox has none, and it may be full
  }
}

class Drafts {
  constructor(examples) {
    this.examples = new Map(examples);
    this.own = new Map();
    this.read();
  }

  // Another tab may have written some.
  read() {
    for (const key of withStorage((storage) => Object.keys(storage).sort()) ?? []) {
      const kept = key.startsWith(DRAFT) && withStorage((storage) => JSON.parse(storage[key]));
      if (kept && !this.own.has(key.slice(DRAFT.length))) this.own.set(key.slice(DRAFT.length), kept);
    }
  }

  get(name) {
    return this.examples.get(name) ?? this.own.get(name);
  }

  // The entry that has this text, or a new one.
  nameFor(stem, grammar, sentence) {
    const [name] = [...this.examples, ...this.own].find(([, [text]]) => text === grammar) ?? [];
    return name ?? this.add(stem, grammar, sentence);
  }

  add(stem, grammar, sentence) {
    this.read();
    let name = stem;
    for (let number = 2; this.get(name); number++) name = `${stem} ${number}`;
    return this.write(name, grammar, sentence);
  }

  // Returns the name under which the text is kept.
  keep(name, grammar, sentence) {
    if (this.examples.has(name)) return grammar === this.get(name)[0] ? name : this.add(`${name}, edited`, grammar, sentence);
    const stored = withStorage((storage) => JSON.parse(storage.getItem(DRAFT + name)));
    if (!stored || stored[0] === this.get(name)[0]) return this.write(name, grammar, sentence);
    this.own.set(name, stored); // it was changed in another tab, and both texts stay
    return this.add(name, grammar, sentence);
  }

  write(name, grammar, sentence) {
    this.own.set(name, [grammar, sentence]);
    withStorage((storage) => storage.setItem(DRAFT + name, JSON.stringify([grammar, sentence])));
    return name;
  }

  forget(name) {
    withStorage((storage) => storage.removeItem(DRAFT + name));
  }
}
