// Runs the package under Pyodide. Every file comes from the page, so nothing is requested from anywhere.

const HOME = "https://runtime.invalid/"; // a name for the files, which `fetch` below never looks up
const TYPES = { wasm: "application/wasm", js: "text/javascript", mjs: "text/javascript" };

async function start(files) {
  const unpacked = async (name) => {
    const bytes = Uint8Array.fromBase64?.(files[name]) ?? Uint8Array.from(atob(files[name]), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(await new Response(stream).arrayBuffer(), { headers: { "Content-Type": TYPES[name.split(".").at(-1)] ?? "" } });
  };
  const module = async (name) => import(new FileReaderSync().readAsDataURL(await (await unpacked(name)).blob()));
  globalThis.fetch = (address) => unpacked(String(address).slice(HOME.length));
  const [{ loadPyodide }, { default: createPyodideModule }, viz] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs", "viz.js"].map(module));
  const lockFileContents = await (await unpacked("pyodide-lock.json")).text();
  const [python, graphviz] = await Promise.all([loadPyodide({ indexURL: HOME, packageBaseUrl: HOME, lockFileContents, createPyodideModule }), viz.instance()]);
  python.unpackArchive(await (await unpacked("pcfgviz.zip")).arrayBuffer(), "zip");
  return python.pyimport("pcfgviz.frontends.editing.worker").start((source, format, engine) => graphviz.renderString(source, { format, engine }));
}

let answer;
onmessage = async ({ data }) => {
  try {
    if (data.files) answer = await start(data.files);
    postMessage(data.files ? { ready: true } : JSON.parse(answer(JSON.stringify(data))));
  } catch (error) {
    postMessage({ failed: String(error) });
  }
};
