// Asks the questions of teaching/practice/. Every verdict and diagnosis was written there; this only picks one.

class Practice {
  constructor(player, questions) {
    Object.assign(this, { player, questions });
    // No form element: Jupyter shows a saved page in a sandbox that forbids submitting one.
    this.form = make("div", { class: "pv-practice" });
    player.root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !isCommand(event) && !event.isComposing && event.target.matches("input")) event.preventDefault(), this.submit();
    });
    player.drawn = () => this.answer?.place?.();
    this.feedback = make("div", { class: "pv-feedback", role: "status", "aria-label": "Feedback", tabindex: 0 });
    player.controls.hidden = true;
    player.root.classList.add("pv-asking");
    player.root.querySelector(".pv-legend").replaceWith(make("div", { class: "pv-answer" }, this.form, this.feedback));
    player.root.querySelector(".pv-settings").hidden = true;
    this.restart(false);
  }

  restart(focus = true) {
    this.tally = { first: 0, later: 0, shown: 0 };
    this.count = 0;
    this.ask(0, focus);
  }

  ask(number, focus = true) {
    const question = this.questions[number];
    Object.assign(this, { number, question, count: this.count + 1, hints: 0, tries: 0, settled: false });
    const { entry } = question;
    this.submitButton = make("button", { type: "button", class: "pv-submit", onclick: () => this.submit() }, "Check");
    this.hintButton = make("button", { type: "button", onclick: () => this.hint() }, "Hint");
    this.optionsButton = make("button", { type: "button", onclick: () => this.showOptions() }, "Show options");
    this.optionsButton.hidden = !entry;
    this.form.replaceChildren(make("div"), make("div", { class: "pv-actions" }, this.submitButton, this.hintButton, this.optionsButton));
    this.kit = this.player.scene.kits[entry?.kit];
    this.answerBy(!entry ? Ticks.of(question) : entry.cells.length ? new CellEntry(question, this.kit, this.player.stage) : new Builder(question, this.kit));
    this.show(question.before, question.prompt, question.marks, question.hide);
    this.say("", []);
    if (focus) this.answer.focus();
  }

  answerBy(answer) {
    this.answer?.remove?.();
    this.answer = answer;
    this.form.firstChild.replaceWith(answer.element);
  }

  showOptions() {
    this.tries++;
    this.optionsButton.hidden = true;
    this.answerBy(Ticks.of(this.question, this.answer.given()));
    this.answer.focus();
  }

  show(frame, text, marks = [], hide = []) {
    const counter = `question ${this.count}${this.question.options.some((option) => option.leads) ? "" : ` of ${this.questions.length}`}`;
    this.player.overlay = { text, counter, marks, links: [], hide: new Set(hide), focus: marks[0]?.[0], tree: this.player.frames[frame].tree, caption: "" };
    this.player.selected = null;
    this.player.go(frame);
  }

  say(kind, messages) {
    this.feedback.dataset.kind = kind;
    this.feedback.replaceChildren(...messages.map((message) => make("div", {}, message)));
  }

  faults() {
    const { options, single } = this.question;
    const given = this.answer.given();
    if (single && !given.length) return null;
    const fault = (item) => {
      const meant = options.filter(({ label }) => label === item.label);
      const option = meant.find((each) => !each.if_chosen) ?? meant[0];
      return option ? option.if_chosen || (option.number && judgeNumber(item.number, option.number)) : this.verdictOn(item);
    };
    const missed = options.filter(({ label }) => !given.some((item) => item.label === label));
    const misses = missed.map((option) => option.if_missed).filter(Boolean);
    const wrong = given.map(fault);
    given.forEach(({ box }, n) => box?.closest(".pv-option").classList.toggle("pv-wrong", Boolean(wrong[n])));
    // Naming every miss would do the work for the student.
    const more = misses[1] ? ` ${misses.length} are missing in all.` : "";
    return [...new Set(wrong.filter(Boolean)), ...misses.slice(0, 1).map((miss) => miss + more)];
  }

  verdictOn({ label, core, place, words }) {
    const { kit, question: { entry } } = this;
    const isKnown = kit.cores.some(([, cores]) => cores.includes(core));
    const tried = [label, core, isKnown ? PLACE + place : ""].flatMap((key) => [entry.verdicts[key], kit.verdicts[key]]);
    return filledIn(tried.find((verdict) => typeof verdict === "string") ?? entry.otherwise, { [ITEM]: isKnown ? label : core, [PLACE]: place, [WORDS]: words, [MOVED]: entry.moved });
  }

  submit() {
    if (this.settled) return this.questions[this.next] ? this.ask(this.next) : this.finish();
    const faults = this.faults();
    if (!faults) return this.say("hint", ["Choose one of the answers first."]);
    if (!faults.length) return this.settle(this.tries + this.hints ? "later" : "first", "✓ Right.");
    this.tries++;
    this.say("wrong", faults.map((fault) => `✗ ${fault}`));
  }

  hint() {
    const { hints } = this.question;
    if (this.hints === hints.length) return this.settle("shown", "The answer:");
    this.say("hint", [`Hint ${this.hints + 1}: ${hints[this.hints++]}`]);
    if (this.hints === hints.length) this.hintButton.textContent = "Show the answer";
  }

  settle(outcome, opening) {
    this.tally[outcome]++;
    this.settled = true;
    const { options, answer, after } = this.question;
    const taken = outcome === "shown" ? answer : this.answer.given()[0]?.label;
    const [frame, next, said] = options.find(({ label }) => label === taken)?.leads ?? [after, this.number + 1, answer];
    Object.assign(this, { frame, next });
    this.say(outcome === "shown" ? "hint" : "right", [`${opening} ${said}`]);
    this.show(frame, this.question.prompt, this.question.marks);
    this.submitButton.textContent = "Next";
    this.submitButton.focus({ preventScroll: true });
    this.hintButton.hidden = this.optionsButton.hidden = true;
    if (this.answer instanceof CellEntry) this.answerBy(new Ticks(this.question)); // the chart now shows the cell
    for (const control of this.answer.element.querySelectorAll("input, select, button")) control.disabled = true;
  }

  finish() {
    const { first, later, shown } = this.tally;
    const again = make("button", { type: "button", class: "pv-submit", onclick: () => this.restart() }, "Start again");
    this.show(this.frame, `Done: ${first} of ${this.count} right at the first try.`);
    this.say("right", [`${first} right at once, ${later} after a hint or another try, ${shown} shown.`]);
    this.form.replaceChildren(make("div", { class: "pv-options" }), make("div", { class: "pv-actions" }, again));
    again.focus({ preventScroll: true });
  }
}
