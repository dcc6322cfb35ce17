// Plays the widgets that a page has embedded, with no kernel.
for (const el of document.querySelectorAll(".pv-embedded")) {
  const state = JSON.parse(el.firstElementChild.textContent);
  el.querySelector(".pv-placeholder").remove();
  const mayMove = state.plays && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  mountPlayer(localModel(state), el, (player) => mayMove && player.play(), state.plays ? SPEEDS[2][1] : undefined);
}
const only = document.querySelector("main > .pv-embedded:only-child > .pv");
only?.classList.add("pv-alone");
if (only) Object.assign(only.querySelector(".pv-title"), { role: "heading", ariaLevel: "1" });
(only?.querySelector(".pv-in-cell, .pv-practice :is(input, label:not([hidden]) > select)") ?? only)?.focus();
