"""Make the README's pictures, from the project's folder: python -m tools.readme_pictures"""

import tempfile
from pathlib import Path

import pcfgviz as pv
from tests.browser import SCREEN, chromium, jupyterlab

DOCS = Path(__file__).resolve().parents[1] / "docs"
CELL = 'import pcfgviz as pv\npv.playground("astronomers")'

pv.show("palindromes", "abaaba").save(DOCS / "cky.gif", by="cell")
with tempfile.TemporaryDirectory() as folder, jupyterlab(Path(folder)) as lab, chromium() as browser:
    page = browser.new_page(viewport=SCREEN)
    lab.run(page, "playground.ipynb", CELL)
    lab.command(page, "application:toggle-left-area")
    page.get_by_role("slider").fill("33")
    page.get_by_role("slider").blur()
    page.wait_for_timeout(1500)
    page.screenshot(path=DOCS / "playground.png")
