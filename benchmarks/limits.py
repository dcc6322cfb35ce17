"""Time and peak memory at ten times the usual size, and past the limits: python benchmarks/limits.py"""

import subprocess
import sys

CHILD = """
import resource, time, pcfgviz as pv
nullables = "S -> " + " ".join(f"A{{n}}" for n in range(30)) + "".join(f"\\nA{{n}} -> a | ε" for n in range(30))
nested = "".join(f'<!ENTITY e{{n + 1}} "{{f"&e{{n}};" * 10}}">' for n in range(9))
entities = f'<!DOCTYPE s [<!ENTITY e0 "x">{{nested}}]><s>&e9;</s>'
many_rules = lambda n: "\\n".join(f"N{{k % 999}} -> N{{k % 997}} w{{k}} | x" for k in range(n))
treebank = lambda: pv.induce(pv.read_trees("../shared/data/gum/train.mrg"))
began = time.perf_counter()
try:
    {code}
    outcome = "works"
except pv.Error as error:
    outcome = "`pv.Error`"
print(outcome, f"{{time.perf_counter() - began:.1f}} s", f"{{resource.getrusage(0).ru_maxrss / 1024:.0f}} MB", sep=" | ")
"""
CASES = {
    "Player, CKY, a palindrome of 50 words": 'pv.show("palindromes", "abaab" * 5 + "baaba" * 5)._picture()',
    "Player, Earley, 70 words of arithmetic": 'pv.show("arithmetic", "N*N+" * 17 + "N*N", "earley")._picture()',
    "Count of `catalan` on 100 words": 'pv.parse("catalan", "a" * 100).count',
    "Best tree of `catalan` on 500 words": 'pv.parse("catalan", "a" * 500).best',
    "10,000 best trees of `catalan` on 20 words": 'pv.parse("catalan", "a" * 20).k_best(10_000)',
    "Right recursion on 20,000 words, drawn": 'pv.parse("R -> a R | a", "a" * 20_000)._repr_html_()',
    "Reading and drawing 100,000 rules": "pv.Grammar.from_text(many_rules(100_000))._repr_html_()",
    "Normal form of thirty nullable symbols": "pv.chomsky_normal_form(nullables)",
    "Player, `catalan` on 500 words": 'pv.show("catalan", "a" * 500)',
    "Count of `catalan` on 500 words": 'pv.parse("catalan", "a" * 500).count',
    "CKY on 100,000 words": 'pv.parse("catalan", "a" * 100_000, "cky").accepted',
    "CKY on 20,000 words": 'pv.parse("catalan", "a" * 20_000, "cky").accepted',
    "Unger, a rule of twelve symbols on 40 words": 'pv.parse("S -> " + "S " * 12 + "| a", "a" * 40, "unger").count',
    "DCG, exponential backtracking on 60 words": 'pv.parse("S -> a S | a a S | b", "a" * 60, "dcg")',
    "Deduction, thirty nullable symbols": 'pv.parse(nullables, "a" * 15, "deductive").count',
    "GLR, thirty nullable symbols": 'pv.parse(nullables, "a" * 15, "glr").count',
    "GLR table of a treebank grammar": 'pv.show(treebank(), "It is .", "glr")',
    "XML with nested entities": "pv.Grammar.from_text(entities)",
    "A million best trees": 'pv.parse("catalan", "a" * 20).k_best(1_000_000)',
}

print("| Case | Outcome | Time | Peak memory |\n|---|---|--:|--:|")
for name, code in CASES.items():
    done = subprocess.run(
        [sys.executable, "-c", CHILD.format(code=code)], stdout=subprocess.PIPE, text=True, timeout=300
    )
    print(f"| {name} | {done.stdout.strip()} |", flush=True)
