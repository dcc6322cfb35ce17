// What differs between the places that show a widget: their theme, their keys, full screen, and having no kernel.

const isCommand = (event) => event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");

// Plain keys would edit the notebook around the widget, but saving and running cells must still work.
function guardKeys(root) {
  root.setAttribute("data-lm-suppress-shortcuts", "");
  root.addEventListener("keydown", (event) => {
    root.toggleAttribute("data-lm-suppress-shortcuts", !isCommand(event));
    // JupyterLab would take a text box's line breaks and its undo.
    const isForNotebook = isCommand(event) && ["s", "Enter"].includes(event.key);
    if (event.target.matches("textarea, [type=text]") && !isForNotebook && event.key !== "Escape") event.stopPropagation();
  });
}

function isDarkAround(el) {
  if (document.body.dataset.jpThemeLight) return false; // JupyterLab states its theme, and the styles heed that
  const pixel = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  const brightness = (colour) => {
    pixel.clearRect(0, 0, 1, 1);
    pixel.fillStyle = colour;
    pixel.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
    return alpha > 127 ? 0.3 * red + 0.6 * green + 0.1 * blue : null;
  };
  for (let node = el; node; node = node.parentElement ?? node.getRootNode().host) {
    const background = brightness(getComputedStyle(node).backgroundColor);
    if (background !== null) return background < 128;
  }
  return brightness(getComputedStyle(el).color) > 128;
}

// No front end announces a change of theme, but each changes the colour of its text, which starts a transition.
function followTheme(el) {
  const update = () => el.classList.toggle("pv-dark", isDarkAround(el));
  el.append(make("span", { class: "pv-probe", ontransitionend: update }));
  const observer = new ResizeObserver(update);
  observer.observe(el);
  return () => observer.disconnect();
}

// Where full screen is forbidden, a popover fills the frame: it escapes whatever clips a cell's output.
async function toggleFullScreen(root) {
  if (root.matches(":fullscreen")) return document.exitFullscreen();
  if (root.popover) return root.hidePopover();
  try {
    await root.requestFullscreen();
  } catch {
    const restore = ({ newState }) => {
      if (newState === "open") return;
      root.removeEventListener("toggle", restore);
      root.popover = null;
      root.parentElement.style.minHeight = "";
    };
    root.parentElement.style.minHeight = `${root.offsetHeight}px`; // a frame may be only as tall as its content
    root.popover = "auto";
    root.addEventListener("toggle", restore);
    root.showPopover();
  }
}

// Stands in for a widget's model. Without `send`, there is no Python to ask.
function localModel(state, { send, saved = () => {} } = {}) {
  const listeners = new Map();
  const model = {
    offline: !send,
    get: (name) => state[name],
    set(name, value) {
      state[name] = value;
      model.emit(`change:${name}`);
    },
    emit: (event, message) => listeners.get(event)?.forEach((listener) => listener(message)),
    on: (event, listener) => listeners.set(event, [...(listeners.get(event) ?? []), listener]),
    off: (event, listener) => listeners.set(event, listeners.get(event).filter((other) => other !== listener)),
    save_changes: saved,
    send: send ?? (() => {}),
  };
  return model;
}

function listen(model, listeners) {
  for (const [event, listener] of Object.entries(listeners)) model.on(event, listener);
  return () => Object.entries(listeners).forEach(([event, listener]) => model.off(event, listener));
}

// A widget's `render`, from a function that mounts it. The picture that stands in for the widget is hidden.
const widget = (mount) => ({ model, el }) => {
  const hider = make("style");
  const hideStill = () => (hider.textContent = model.get("_still") ? `.${model.get("_still")}{display:none}` : "");
  hideStill();
  const undo = [mount(model, el), followTheme(el), listen(model, { "change:_still": hideStill })];
  el.append(hider);
  return () => undo.forEach((each) => each());
};
