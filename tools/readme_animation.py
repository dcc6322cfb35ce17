"""Make the README's animation: python tools/readme_animation.py"""

from pathlib import Path

import pcfgviz as pv

pv.show("palindromes", "abaaba").save(Path(__file__).resolve().parents[1] / "docs" / "cky.gif", by="cell")
