"""Speed and memory on real grammars, beside a NumPy baseline and NLTK: python benchmarks/parsing.py [PART ...]

The parts are viterbi, sums, growth, large, forests, reading and accuracy. All but `large` and `reading`
need the third-party data in ../shared.
"""

import random
import re
import runpy
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import nltk

import pcfgviz as pv

SHARED = Path(__file__).resolve().parents[2] / "shared"
BENCH = SHARED / "bench"
FILES = [BENCH / "gum.rules", BENCH / "gum.lexicon"]
TOOL = Path(sys.executable).with_name("pcfg_tool")


def timed(work):
    began = time.perf_counter()
    answer = work()
    return time.perf_counter() - began, answer


def sentences():
    return [line.split() for line in (BENCH / "sentences.txt").read_text(encoding="utf-8").splitlines()]


def peak_megabytes(pid="self"):
    status = Path(f"/proc/{pid}/status")
    return (
        int(re.search(r"VmHWM:\s*(\d+)", status.read_text(encoding="ascii"))[1]) / 1024
        if status.exists()
        else float("nan")
    )


def in_turns(ways, batch):
    """Each way's seconds and answers. Every sentence is seen once by each, so that no cache knows it."""
    runs = [[timed(partial(way, words)) for way in ways] for words in batch]
    return [
        (sum(seconds for seconds, _ in own), [answer for _, answer in own]) for own in zip(*runs, strict=True)
    ]


def how_many_equal(logs, name):
    expected = map(float, (BENCH / name).read_text(encoding="ascii").split())
    return sum(abs(a - b) < 1e-8 for a, b in zip(logs, expected, strict=True))


def sums():
    sys.path.insert(0, str(BENCH))
    grammar, baseline = pv.load_grammar(*FILES), runpy.run_path(str(BENCH / "inside.py"))["Inside"](*FILES)
    parse = partial(pv.parse, grammar)
    ways = {
        "baseline": baseline.score,
        "log_inside": lambda words: parse(words).log_inside,
        "expected_counts": lambda words: len(parse(words).expected_counts),
        "heat_map": lambda words: repr(pv.heat_map(parse(words))),
        "log_prefixes": lambda words: parse(words).log_prefixes,
    }
    runs = dict(zip(ways, in_turns(ways.values(), sentences()), strict=True))
    print(*(f"{name} {seconds:.2f} s" for name, (seconds, _) in runs.items()), sep=", ")
    print(f"{how_many_equal(runs['log_inside'][1], 'inside.txt')} right; {peak_megabytes():.0f} MB")
    print(f"Five iterations of EM: {timed(lambda: pv.reestimate(grammar, sentences(), 5))[0]:.1f} s")
    long = parse([word for words in sentences() for word in words][:200])
    for name in ("log_inside", "expected_counts"):
        print(f"200 words, {name}: {timed(partial(getattr, long, name))[0]:.1f} s, {peak_megabytes():.0f} MB")


def viterbi():
    grammar, baseline = (
        pv.load_grammar(*FILES),
        runpy.run_path(str(BENCH / "baseline.py"))["Baseline"](*FILES),
    )
    tables, _ = timed(lambda: pv.parse(grammar, []).best)
    ways = [baseline.score, lambda words: pv.parse(grammar, words).best.log_probability]
    (theirs, _), (ours, logs) = in_turns(ways, sentences())
    print(
        f"{how_many_equal(logs, 'expected.txt')} of {len(logs)} right in {ours:.2f} s, after {tables:.2f} s for tables"
    )
    print(f"  baseline {theirs:.2f} s: {theirs / ours:.2f} times as long")

    began = time.perf_counter()
    with subprocess.Popen([TOOL, "parse", *FILES], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as tool:
        answered = []
        for words in sentences():
            tool.stdin.write(" ".join(words).encode() + b"\n")
            tool.stdin.flush()
            tool.stdout.readline()
            answered.append(time.perf_counter() - began)
        print(
            f"pcfg_tool parse: first {answered[0]:.2f} s, all {answered[-1]:.2f} s, {peak_megabytes(tool.pid):.0f} MB"
        )
    words = min(sentences(), key=len)
    peer = nltk.ViterbiParser(grammar.to_nltk(), max_time=None)
    seconds = timed(lambda: pv.parse(grammar, words).best)[0]
    slow = timed(lambda: next(peer.parse(words)))[0]
    print(f"{len(words)} words: {1000 * seconds:.1f} ms, NLTK's ViterbiParser {slow:.1f} s")


def milliseconds(grammar, batch):
    return 1000 * timed(lambda: [pv.parse(grammar, words).best for words in batch])[0] / len(batch)


def growth():
    trees = pv.read_trees(SHARED / "data/gum/train.mrg")
    print("| Training trees | Rules | 10 words | 20 words | 40 words | 80 words |\n|--:|--:|--:|--:|--:|--:|")
    running = [word for tree in trees[:60] for word in tree.words]
    for size in (150, 600, len(trees)):
        grammar = pv.induce(pv.markovise(tree) for tree in trees[:size])
        pv.parse(grammar, running[:3]).k_best(1)
        cells = [
            milliseconds(grammar, [running[at : at + n] for at in range(0, 500, 100)])
            for n in (10, 20, 40, 80)
        ]
        print(f"| {size:,} | {len(grammar.rules):,} | " + " | ".join(f"{ms:.0f} ms" for ms in cells) + " |")


def large():
    chance, names = random.Random(0), [f"N{n}" for n in range(20_000)]
    rules = [pv.Rule(name, (pv.Terminal(f"w{n % 10}"),), 0.2) for n, name in enumerate(names[:5000])]
    rules += [pv.Rule(names[n % 20_000], tuple(chance.choices(names, k=2)), 0.2) for n in range(25_000)]
    rules += [pv.Rule(name, tuple(chance.choices(names[:5000], k=2)), 0.2) for name in names]
    grammar = pv.Grammar(rules)
    seconds, _ = timed(lambda: pv.parse(grammar, [f"w{chance.randrange(10)}" for _ in range(70)]).best)
    print(
        f"{grammar!r}, {len(grammar.nonterminals):,} nonterminals, 70 words: {seconds:.1f} s, {peak_megabytes():.0f} MB"
    )


def forests():
    text = (SHARED / "data/nltk/commandtalk_sentences.txt").read_text(encoding="latin-1")
    cases = [(int(count), words.split()) for count, words in re.findall(r"(?m)^(\d+) ?: ?(.*)", text)]
    loading, grammar = timed(lambda: pv.load_grammar(SHARED / "data/nltk/commandtalk.cfg"))
    seconds, right = timed(lambda: sum(pv.parse(grammar, words).count == count for count, words in cases))
    print(
        f"CommandTalk: {right} of {len(cases)} counts right in {loading + seconds:.1f} s, of which loading {loading:.1f} s"
    )
    known = set(grammar.terminals)
    sample = [words for _, words in cases if known.issuperset(words)]
    ours = timed(lambda: [sum(1 for _ in pv.earley(grammar, words)) for words in sample])[0]
    peer = nltk.EarleyChartParser(grammar.to_nltk())
    theirs = timed(lambda: [peer.chart_parse(words).num_edges() for words in sample])[0]
    print(
        f"Earley on {len(sample)} of them: {ours:.1f} s, NLTK {theirs:.1f} s: {theirs / ours:.1f} times as fast"
    )
    seconds, _ = timed(lambda: str(pv.parse("R -> a R | a", "a" * 5000, "leo").best))
    print(f"Leo on 5,000 words, with the tree printed: {seconds:.2f} s")
    result = pv.parse("catalan", "a" * 40)
    print(
        f"S -> S S | a on 40 words, count and ten trees: {timed(lambda: (result.count, result.k_best(10)))[0]:.2f} s"
    )


def reading():
    forms = {
        "Bare words": "N{0} -> N{1} w{0} | x",
        "Quoted words, and weights": "N{0} -> N{1} 'w{0}' [0.5] | 'x' [0.5]",
        "BNF": '<n{0}> ::= <n{1}> "w{0}" | "x"',
        "Numbered, with bare weights and `∈`": "{1}. N{0} → (N{1})+w 0.5 | ∈ 0.5;",
    }
    for name, form in forms.items():
        text = "\n".join(form.format(n, n + 1) for n in range(50_000))
        print(
            f"| {name} | {min(timed(partial(pv.Grammar.from_text, text))[0] for _ in range(3)):.1f} s |",
            flush=True,
        )


def accuracy():
    train, dev = (
        pv.read_trees(SHARED / f"data/gum/{name}.mrg", strip_tags=True) for name in ("train", "dev")
    )
    print(
        f"{len(dev)} sentences\n| Grammar | Rules | Precision | Recall | F1 | No parse |\n|---|--:|--:|--:|--:|--:|"
    )
    for settings in (
        {},
        {"horizontal": 2},
        {"horizontal": 1},
        {"vertical": 2},
        {"horizontal": 2, "vertical": 2},
        {"horizontal": 1, "vertical": 2},
        {"horizontal": 1, "vertical": 2, "head_words": 10},
    ):
        parser = pv.train(train, **settings)
        scores = pv.evaluate(dev, [parser.parse(tree.words) for tree in dev])
        name = ", ".join(f"`{key}={value}`" for key, value in settings.items()) or "Plain"
        figures = " | ".join(f"{100 * value:.1f}" for value in (scores.precision, scores.recall, scores.f1))
        print(f"| {name} | {len(parser.grammar.rules):,} | {figures} | {scores.unparsed} |", flush=True)


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (viterbi, sums, large, growth, forests, reading, accuracy)}
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
