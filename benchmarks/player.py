"""How long `pv.show` takes, and a step in the browser: python benchmarks/player.py"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import pcfgviz as pv
from pcfgviz.drawing.layout import lay_out

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.browser import SCREEN, chromium

L1 = Path(__file__).resolve().parents[2] / "shared/data/textbook/l1.cfg"
L1_RUNS = ("cky", "earley", "deductive", "left-corner", "top-down")
RUNS = [
    ("palindromes", "abaaba", "cky"),
    ("flight", "I booked a flight from LA", "cky"),
    ("knuth", "a a", "deductive"),
    ("girl-speaks", "The girl speaks", "earley"),
    *((str(L1), "book the flight through Houston", name) for name in L1_RUNS if L1.exists()),
    ("catalan", "a" * 49, "cky"),
    ("knuth", "a" * 47, "deductive"),
    ("R -> a R | a", "a" * 197, "earley"),
]
# Each step is timed from its key press until the browser has laid the page out again.
STEPPING = """async () => {
  const player = document.querySelector(".pv-player"), slider = player.querySelector("input"), times = [];
  slider.value = Math.max(0, slider.max - 400);
  slider.dispatchEvent(new Event("input"));
  while (+slider.value < +slider.max) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    player.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    player.getBoundingClientRect();
    times.push(performance.now() - began);
  }
  return times;
}"""

pv.show("brackets", "()")._picture()  # the first call pays for the imports
print("| Run | Steps | `pv.show`, s | Step, median ms | Step, 99th percentile ms |\n|---|--:|--:|--:|--:|")
with tempfile.TemporaryDirectory() as folder, chromium() as browser:
    for grammar, sentence, algorithm in RUNS:
        lay_out.cache_clear()
        began = time.perf_counter()
        player = pv.show(grammar, sentence, algorithm)
        player._picture()
        seconds = time.perf_counter() - began
        player.save(file := Path(folder, "run.html"))
        page = browser.new_page(viewport=SCREEN)
        page.goto(file.as_uri())
        times = []
        while len(times) < 1000:  # or the 99th percentile would be the slowest step
            times += page.evaluate(STEPPING)
        times.sort()
        page.close()
        title = Path(grammar).name.replace("|", r"\|")
        name = f"{algorithm}, `{title}`, {len(pv.parse(grammar, sentence).words)} words"
        slow = times[int(0.99 * len(times))]
        print(
            f"| {name} | {player.last_step:,} | {seconds:.2f} | {statistics.median(times):.1f} | {slow:.1f} |"
        )
