"""Inside weights, expected counts and prefixes, against the reference and the textbooks."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.parsing import packed
from pcfgviz.parsing.arrays import closure, joining, weights
from pcfgviz.parsing.arrays.algebra import LOG_SUMS
from tests.random_grammars import tasks
from tests.reference import Reference, total_weight

STARS = "astronomers saw stars with ears"
LIGHT = st.sampled_from([Fraction(n, 20) for n in (1, 2, 3, 5, 8)])
WAYS = {
    "arrays": [],
    "logs, small blocks and no cache": [
        (weights, "SUMS", LOG_SUMS),
        (closure, "_BLOCK", 1),
        (joining, "_CACHE_BYTES", 0),
    ],
    "forest": [(weights, "weights_of", lambda *_: None)],
}


def each_way(grammar, words):
    for changes in WAYS.values():
        with pytest.MonkeyPatch.context() as patch:
            for change in changes:
                patch.setattr(*change)
            yield pv.parse(pv.Grammar(grammar.rules, grammar.start, weighted=grammar.weighted), words)


def test_the_astronomers():
    result = pv.parse("astronomers", STARS)
    table = {
        ("NP", 0, 1): (0.1, 0.015876),
        ("NP", 1, 2): (0.04, 0),
        ("NP", 2, 3): (0.18, 0.00882),
        ("VP", 1, 3): (0.126, 0.0054),
        ("S", 0, 3): (0.0126, 0),
        ("NP", 2, 5): (0.01296, 0.07),
        ("VP", 1, 5): (0.015876, 0.1),
        ("S", 0, 5): (0.0015876, 1),
    }
    for item, values in table.items():
        logs = result.forest.log_inside(item), result.forest.log_outside(item)
        assert tuple(map(math.exp, logs)) == pytest.approx(values), item
    others = {str(rule): count for rule, count in result.expected_counts.items() if abs(count - 1) > 1e-9}
    assert others == pytest.approx(
        {"VP → VP PP": 3 / 7, "NP → NP PP": 4 / 7, "NP → saw": 0, "NP → telescopes": 0}
    )


@settings(max_examples=100)
@given(tasks(st.sampled_from([0, *LIGHT.elements, Fraction(1, 10**200)])))
def test_every_item_has_its_inside_weight_whether_or_not_it_stands_in_a_tree(task):
    words = task[1]
    reference = Reference(*task)
    expected, settled = reference.sums(reference.items)
    assume(settled)
    items = [(symbol, i, j) for symbol in [*"SAB", "S1"] for j in range(len(words) + 1) for i in range(j + 1)]
    outsides = []
    for result in each_way(*task):
        for item in items:
            assert math.exp(result.forest.log_inside(item)) == pytest.approx(
                expected.get(item, 0), rel=1e-7, abs=1e-290
            )
        outsides.append([result.forest.log_outside(item) for item in items])
    assert outsides[0] == pytest.approx(outsides[2]) and outsides[1] == pytest.approx(outsides[2])


@settings(max_examples=60)
@given(tasks(LIGHT, longest=3))
def test_expected_counts_are_the_gradient_of_the_log_total(task):
    grammar, words = task
    total, settled = Reference(*task).inside()
    assume(total and settled)

    def nudged(rule, factor):
        rules = [replace(r, weight=r.weight * factor) if r is rule else r for r in grammar.rules]
        return math.log(Reference(pv.Grammar(rules, "S"), words).inside()[0])

    step = Fraction(1, 10**6)
    slopes = {rule: (nudged(rule, 1 + step) - nudged(rule, 1 - step)) / (2 * step) for rule in grammar.rules}
    for result in each_way(*task):
        assert result.expected_counts == pytest.approx(slopes, rel=1e-4, abs=1e-7)
    for algorithm in ("cky", "leo", "glr", "inside-outside"):
        assert pv.parse(*task, algorithm).expected_counts == pytest.approx(slopes, rel=1e-4, abs=1e-7)


def test_counts_are_zero_with_no_tree_and_refused_with_no_finite_total():
    assert set(pv.parse("knuth", "b").expected_counts.values()) == {0}
    for grammar, total in (("S -> S | a", "infinity"), ("S -> a [0] | b [1]", "zero")):
        with pytest.raises(pv.Error, match=f"sum to {total}"):
            _ = pv.parse(grammar, "a").expected_counts


@given(tasks(longest=5))
def test_a_large_forests_constituents_are_those_of_a_small_one(task):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packed, "_MUCH_WORK", 0)
        items = pv.parse(*task).forest.items
    reference = Reference(*task)
    assert sorted(items) == sorted(reference.useful)
    if reference.count() < math.inf:
        assert all(items.index(c) < items.index(i) for i in items for _, cs in reference.ways[i] for c in cs)


def test_nothing_underflows_even_beside_an_item_that_is_far_heavier():
    grammar = "T -> S [.5] | B b [.5]\nS -> S S [1e-9] | a [.5]\nB -> B B [.5] | a [.5]"
    result = pv.parse(grammar, "a" * 90)
    trees = math.comb(178, 89) // 90
    assert result.forest.log_inside(("B", 0, 90)) == pytest.approx(math.log(trees) + 179 * math.log(0.5))
    assert result.log_inside == pytest.approx(math.log(trees) + 91 * math.log(0.5) + 89 * math.log(1e-9))
    assert result.expected_counts[result.grammar.rules_for("S")[0]] == pytest.approx(89)


@settings(max_examples=80)
@given(tasks(LIGHT, longest=3))
def test_a_prefix_weighs_what_it_does_as_a_sentence_and_what_its_continuations_do(task):
    grammar, words = task
    whole, settled = total_weight(grammar)
    assume(settled)
    for length in range(len(words) + 1):
        begun = words[:length]
        weight = math.exp(pv.parse(grammar, words).log_prefixes[length - 1]) if length else whole
        onwards = sum(math.exp(pv.parse(grammar, [*begun, word]).log_prefixes[-1]) for word in "ab")
        assert weight == pytest.approx(Reference(grammar, begun).inside()[0] + onwards, rel=1e-7, abs=0)


@pytest.mark.parametrize(
    ("grammar", "sentence", "expected"),
    [
        ("S -> a [.6] | S S [.4]", "a a a", [1, 0.4, 0.256]),
        ("S -> a [.5] | S S [.5]", "a a", [1, 0.5]),
        ("S -> S S [.6] | a [.4]", "a a", [2 / 3, 2 / 3 - 0.4]),
        ("S -> a S [.5] | b [.5]", "a b a x", [0.5, 0.25, 0, 0]),
        ("S -> a B [.5] | a c [.5]\nB -> b B [1]", "a b", [0.5, 0]),
        ("S -> S a | b", "b a c", [math.inf, math.inf, 0]),
        ("S -> A A b [1]\nA -> a [.25] | ε [.75]", "a b", [7 / 16, 6 / 16]),
        ("S -> a", "", []),
    ],
)
def test_prefixes(grammar, sentence, expected):
    assert [*map(math.exp, pv.parse(grammar, sentence).log_prefixes)] == pytest.approx(
        expected, abs=0, rel=1e-9
    )


def test_a_large_cycle_of_nonterminals_has_its_prefixes_and_its_lost_mass():
    def ring(p):
        return pv.Grammar.from_text(
            "\n".join(f"N{n} -> N{(n + 1) % 150} N{(n + 1) % 150} [{p}] | a [1 - {p}]" for n in range(150))
        )

    assert math.exp(pv.parse(ring(0.4), "a a").log_prefixes[1]) == pytest.approx(0.4)
    assert math.exp(pv.parse(ring(0.6), "a").log_prefixes[0]) == pytest.approx(2 / 3)
    assert [len(ring(p).diagnose()) for p in (0.4, 0.6)] == [0, 1]


@pytest.mark.parametrize(
    ("grammar", "kept"),
    [
        ("S -> S S [.6] | a [.4]", "2/3"),
        ("knuth", "1/2"),
        ("S -> a [.25] | B [.75]\nB -> b B [1]", "1/4"),
        ("S -> S S [.501] | a [.499]", "0.996"),
        ("S -> S S [.5] | A [.5]\nA -> A A [.5] | a [.5]", None),
        ("S -> S S S [.3333333] | a [.3333333] | b [.3333333]", None),
        ("S -> S S [.6] | a [.6]", None),
        ("astronomers", None),
    ],
)
def test_lost_mass_is_told(grammar, kept):
    found = [f for f in pv.parse(grammar, "").grammar.diagnose() if f.kind == "mass"]
    assert [f.message.split()[5].rstrip(",") for f in found] == [kept] * bool(kept)


@given(tasks(LIGHT))
def test_the_mass_that_is_kept_is_the_references(task):
    grammar = task[0].normalised()
    total, settled = total_weight(grammar)
    kinds = {finding.kind: finding for finding in grammar.diagnose()}
    assume(settled and total and "undefined" not in kinds)
    assert ("mass" in kinds) == (total < 1 - 1e-6)


def test_treebank_sums(shared):
    grammar = pv.load_grammar(shared / "bench/gum.rules", shared / "bench/gum.lexicon")
    sentences, logs = (
        (shared / f"bench/{name}.txt").read_text("utf-8").splitlines() for name in ("sentences", "inside")
    )
    results = [pv.parse(grammar, line.split()) for line in sentences]
    for number, log in enumerate(logs):
        assert results[number].log_inside == pytest.approx(float(log), abs=1e-8)
        if number % 10 == 0:
            result = results[number]
            assert sum(n for rule, n in result.expected_counts.items() if not rule.children) == pytest.approx(
                len(result.words)
            )
            assert result.log_prefixes == sorted(result.log_prefixes, reverse=True)
            assert result.log_inside <= result.log_prefixes[-1] < 0
        results[number] = None


def test_a_corpus_is_a_list_a_dict_of_counts_or_a_file(tmp_path):
    (file := tmp_path / "corpus.txt").write_text("b\nb\n\na b\n", encoding="utf-8")
    for corpus in (["b", "b", "a b"], {"b": 2, "a b": 1, "a a b": 0}, file, str(file)):
        learnt = pv.reestimate("S -> a S | b", corpus, iterations=1).grammar
        assert [float(rule.weight) for rule in learnt.rules] == pytest.approx([0.25, 0.75])
    with pytest.raises(pv.Error, match="count must be a whole number"):
        pv.reestimate("S -> a S | b", {"b": 0.5})
