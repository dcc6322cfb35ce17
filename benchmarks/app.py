"""How long the page of `pcfgviz app` takes to start, and to show an edit: python benchmarks/app.py"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from pcfgviz.frontends.app import app
from pcfgviz.frontends.editing.tasks import Task, example

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.browser import SCREEN, chromium

TEXTBOOK = Path(__file__).resolve().parents[2] / "shared/data/textbook"
GRAMMARS = {name: example(name) for name in ("palindromes", "flight")}
for name, sentence in [
    ("astronomers", "astronomers saw stars with ears"),
    ("l1", "book the flight through Houston"),
]:
    if TEXTBOOK.is_dir():
        GRAMMARS[f"{name}.cfg"] = (TEXTBOOK / f"{name}.cfg").read_text(encoding="utf-8"), sentence
# An edit is timed from its input event until the new player is laid out. Each is a text not seen before.
EDIT = """() => new Promise((resolve) => {
  const box = document.querySelector("textarea"), screen = document.querySelector(".pv-screen");
  const observer = new MutationObserver(() => {
    observer.disconnect();
    screen.getBoundingClientRect();
    resolve(performance.now() - began);
  });
  observer.observe(screen, { childList: true });
  box.value += "#\\n";
  const began = performance.now();
  box.dispatchEvent(new Event("input"));
})"""

with tempfile.TemporaryDirectory() as folder, chromium() as browser:
    (file := Path(folder, "app.html")).write_text(app(Task(*GRAMMARS["palindromes"])), encoding="utf-8")
    page, began = browser.new_page(viewport=SCREEN), time.perf_counter()
    page.goto(file.as_uri())
    page.wait_for_selector(".pv-player")
    print(
        f"{file.stat().st_size / 1e6:.1f} MB. The example plays after {time.perf_counter() - began:.1f} s,",
        end=" ",
    )
    page.wait_for_selector(".pv-busy", state="hidden", timeout=120_000)
    print(f"and Python has started after {time.perf_counter() - began:.1f} s.\n")
    algorithms = ("cky", "earley", "deductive", "left-corner", "top-down", "glr")
    print(f"| Grammar | {' | '.join(algorithms)} |\n|---|{'--:|' * len(algorithms)}")
    for name, (text, sentence) in GRAMMARS.items():
        medians = []
        for algorithm in algorithms:
            page.evaluate("link => { location.hash = link; }", Task(text, sentence, algorithm).link())
            page.wait_for_timeout(1500)
            medians.append(
                statistics.median((page.wait_for_timeout(300), page.evaluate(EDIT))[1] for _ in range(7))
            )
        print(f"| `{name}` | {' | '.join(f'{each:.0f}' for each in medians)} |")
