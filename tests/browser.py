"""Starting Chromium and a real JupyterLab, for the browser tests, the benchmarks and the screenshots."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
import websocket
from playwright.sync_api import sync_playwright

SCREEN = {"width": 1280, "height": 720}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_browser():
    names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
    names += ["/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"]
    names += ["/Applications/Chromium.app/Contents/MacOS/Chromium"]
    folders = filter(None, map(os.environ.get, ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"]))
    names += [str(Path(folder, "Google/Chrome/Application/chrome.exe")) for folder in folders]
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def find_firefox():
    return shutil.which("firefox-esr") or shutil.which("firefox")


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=_QUIET)
        yield browser
        browser.close()


class Lab:
    def __init__(self, folder, port, token):
        self.folder, self.address, self.token = folder, f"http://127.0.0.1:{port}", token

    def write(self, name, *cells):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(notebook, self.folder / name)

    def open(self, page, name):
        workspace = secrets.token_hex(4)
        page.goto(f"{self.address}/lab/workspaces/{workspace}/tree/{name}?token={self.token}")
        # A command given before the kernel is idle hangs, or does nothing.
        page.wait_for_function(
            """() => { const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
                       return kernel?.connectionStatus === "connected" && kernel.status === "idle"; }""",
            timeout=90_000,
        )

    def command(self, page, name, **arguments):
        page.evaluate(
            "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }", [name, arguments]
        )

    def run(self, page, name, *cells):
        if cells:
            self.write(name, *cells)
        self.open(page, name)
        self.command(page, "notebook:run-all-cells")


@contextmanager
def jupyterlab(folder, command=(sys.executable, "-m", "jupyterlab", "--ip=127.0.0.1"), windowing="none"):
    """A server on loopback whose settings, history and runtime files all stay in `folder`."""
    port = free_port()
    home, token = folder / ".jupyter", secrets.token_hex(16)
    names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    for plugin, settings in {
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        "notebook-extension/tracker": {"windowingMode": windowing} if windowing else {},
    }.items():
        file = home / f"lab/user-settings/@jupyterlab/{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings), encoding="utf-8")
    options = [
        *("--no-browser", "--allow-root", f"--port={port}", "--ServerApp.port_retries=0"),
        *(f"--notebook-dir={folder}", f"--IdentityProvider.token={token}"),
        *(
            "--LabApp.expose_app_in_browser=True",
            "--LabApp.news_url=None",
            "--LabApp.extension_manager=readonly",
        ),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    environment = {**os.environ, **dict.fromkeys(names, str(home))}
    with (home / "log").open("wb") as log:
        server = subprocess.Popen([*command, *options], env=environment, stdout=log, stderr=log)
    lab = Lab(folder, port, token)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(600):
            try:
                direct.open(f"{lab.address}/api/status?token={token}", timeout=5).close()
                break
            except OSError:
                assert server.poll() is None, (home / "log").read_text(encoding="utf-8")
                time.sleep(0.1)
        yield lab
    finally:
        try:
            direct.open(f"{lab.address}/api/shutdown?token={token}", data=b"", timeout=10).close()
            server.wait(30)
        except (OSError, subprocess.TimeoutExpired):
            server.kill()


@contextmanager
def firefox(profile, address):
    """Opens `address`, and gives a function that evaluates JavaScript there. Playwright drives only its own Firefox."""
    port = free_port()
    profile.mkdir()
    command = [
        find_firefox(),
        "--headless",
        "--no-remote",
        "--profile",
        profile,
        f"--remote-debugging-port={port}",
    ]
    process = subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL)
    try:
        assert any(b"BiDi listening" in line for line in process.stderr)
        link = websocket.create_connection(
            f"ws://127.0.0.1:{port}/session", timeout=120, suppress_origin=True, http_no_proxy=["127.0.0.1"]
        )

        def call(method, **params):
            link.send(json.dumps({"id": 1, "method": method, "params": params}))
            answer = json.loads(link.recv())
            assert answer["type"] == "success", answer
            return answer["result"]

        call("session.new", capabilities={})
        context = call("browsingContext.create", type="tab")["context"]
        call("browsingContext.navigate", context=context, url=address, wait="complete")
        yield lambda code: call(
            "script.evaluate", expression=code, target={"context": context}, awaitPromise=True
        )
    finally:
        process.kill()
        process.wait()
