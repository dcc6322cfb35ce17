"""One suite for every parser, against the reference."""

import json
import math
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pcfgviz as pv
from tests.random_grammars import tasks
from tests.reference import Reference, is_left_recursive, weight_of

CASES = json.loads((Path(__file__).parent / "cases.json").read_text(encoding="utf-8"))
PARSERS = [
    {},
    *({"algorithm": name} for name in pv.ALGORITHMS),
    {"algorithm": "cky", "order": "end"},
    {"algorithm": "cky", "closure": "queue"},
    {"algorithm": "cky", "semiring": "count"},
    {"algorithm": "earley", "semiring": "inside"},
    {"algorithm": "earley", "first_item": "dummy"},
    {"algorithm": "earley", "scan": "parts-of-speech"},
    {"algorithm": "earley", "first_item": "dummy", "scan": "parts-of-speech"},
    *({"algorithm": name, "agenda": "stack"} for name in ("deductive", "left-corner", "head-driven")),
    *({"algorithm": name, "agenda": "best-first"} for name in ("top-down", "bottom-up", "head-driven")),
]
K = 4


def agree(grammar, words, parsers=PARSERS):
    reference = Reference(grammar, words)
    count, top = reference.count(), reference.top(K).get(reference.goal, [])
    total, settled = reference.inside()
    for parser in parsers:
        try:
            result = pv.parse(grammar, words, **parser)
        except pv.Error as error:
            assert (
                parser == {"algorithm": "dcg"}
                and "Left recursion" in str(error)
                and is_left_recursive(grammar)
            )
            continue
        assert (result.accepted, result.count) == (reference.accepted, count), parser
        trees = result.k_best(K)
        assert [weight_of(tree, grammar) for tree in trees] == top, parser
        assert [tree.probability for tree in trees] == pytest.approx(top, rel=1e-7, abs=0), parser
        assert len(set(trees)) == len(trees), parser
        assert all(tree.words == list(words) and tree.label == grammar.start for tree in trees), parser
        assert result.best == (trees[0] if trees else None), parser
        if settled:
            assert math.exp(result.log_inside) == pytest.approx(total, rel=1e-7, abs=0), parser
        elif total >= 1e60 or not grammar.weighted:
            assert result.log_inside == math.inf, parser
        else:
            assert math.exp(result.log_inside) >= total * (1 - 1e-9), parser


@given(tasks())
def test_every_parser_agrees_with_the_reference(task):
    agree(*task)


@pytest.mark.slow
@given(tasks(st.sampled_from([0, Fraction(1, 2), Fraction(1, 5)]), longest=3))
def test_a_rule_of_weight_zero_still_makes_trees(task):
    agree(*task)


@pytest.mark.slow
@given(tasks(st.sampled_from([Fraction(1, 10**20), Fraction(1, 2), Fraction(1, 5)]), longest=3))
def test_weights_of_very_different_sizes(task):
    agree(*task, parsers=PARSERS[:4])


@pytest.mark.parametrize(("first", "second", "total"), [("1e-400", ".5", 1 / 3), (".5", "1e-20", 2 / 3)])
def test_a_cycle_with_a_tiny_way_in_converges(first, second, total):
    grammar = f"S -> A [.5] | a [{first}]\nA -> S [.5] | a [{second}]"
    for algorithm in (None, "cky", "earley"):
        result = pv.parse(grammar, "a", algorithm)
        assert math.exp(result.log_inside) == pytest.approx(total)
        assert result.forest.posterior(("S", 0, 1)) >= 1


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_the_hard_cases(case):
    grammar = pv.Grammar.from_text(case["grammar"])
    for sentence in case["sentences"]:
        agree(grammar, sentence["words"])
        result = pv.parse(grammar, sentence["words"])
        assert result.count == (math.inf if sentence["trees"] == "infinite" else sentence["trees"])
        if "best" in sentence:
            assert weight_of(result.best, grammar) == Fraction(sentence["best"])
            assert math.exp(result.log_inside) == pytest.approx(sentence["total"])


@given(tasks())
def test_the_charts_that_steps_show_hold_each_items_best_weight(task):
    grammar, words = task
    best = {item: weights[0] for item, weights in Reference(grammar, words).top(1).items()}
    for steps, shown in (
        (pv.cky(grammar, words), {item: weight for item, weight in best.items() if item[1] < item[2]}),
        (pv.deduce(grammar, words, exhaustive=True), best),
    ):
        chart = {}
        for step in steps:
            assert str(step).endswith(".")
            if step.outcome in ("new", "improved") and len(step.item) == 3:
                assert (step.outcome == "new") == (step.item not in chart)
                chart[step.item] = float(step.weight)
        own = {tuple(item): weight for item, weight in chart.items() if item.symbol in grammar.nonterminals}
        assert own == pytest.approx(shown)


@pytest.mark.slow
@given(tasks())
@pytest.mark.parametrize(
    "algorithm", ["deductive", "astar", "left-corner", "top-down", "bottom-up", "head-driven"]
)
def test_stopping_at_the_goal_gives_the_best_weight(algorithm, task):
    grammar, words = task
    reference = Reference(grammar, words)
    *_, last = pv.steps(grammar, words, algorithm, agenda="best-first", exhaustive=False)
    assert last.action == ("accept" if reference.accepted else "reject")
    if reference.accepted:
        assert float(last.weight) == pytest.approx(reference.top(1)[reference.goal][0])


@given(tasks())
def test_every_rejection_has_a_reason(task):
    result = pv.parse(*task)
    assert bool(result.reasons) == (not result.accepted)


@pytest.mark.parametrize(
    ("text", "sentence", "total"),
    [
        ("S -> S [.5] | a [.5]", "a", 1),
        ("S -> S S [.25] | ε [.75]", "", 1),
        ("S -> S S [.75] | ε [.25]", "", 1 / 3),
        ("S -> S S [.5] | ε [.5]", "", 1),
        ("S -> S S [.6] | ε [.6]", "", math.inf),
        ("S -> S [1] | a [.5]", "a", math.inf),
        ("S -> S [.999999] | a [.000001]", "a", 1),
        ("S -> A [0] | a [.5]\nA -> A [1] | S [1]", "a", 0.5),
    ],
)
def test_inside_through_cycles(text, sentence, total):
    assert math.exp(pv.parse(text, sentence).log_inside) == pytest.approx(total, rel=1e-6)


def test_weights_above_one_work_where_no_guarantee_breaks():
    grammar = pv.Grammar.from_text("S -> A A [3] | B [1]\nA -> a [2]\nB -> a a [5]")
    agree(grammar, "aa", [{}, {"algorithm": "cky"}, {"algorithm": "deductive", "agenda": "queue"}])
    with pytest.raises(pv.Error, match=r"S → A A weighs 3.*Knuth"):
        list(pv.deduce(grammar, "aa"))
    with pytest.raises(pv.Error, match=r"CKY cannot use S → A: its weight is 9"):
        list(pv.cky("S -> a [.5] | A [9]\nA -> a [.1]", "a"))
    with pytest.raises(pv.Error, match="No tree is best"):
        pv.parse("S -> S [2] | a [1]", "a").k_best(1)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", [None, "earley"])
def test_a_very_deep_tree_is_an_ordinary_result(algorithm):
    result = pv.parse("L -> L a | a", "a" * 5000, algorithm)
    assert result.count == 1
    assert str(result.best) == "(L " * 5000 + "a)" + " a)" * 4999
    assert result.k_best(2) == [result.best]


def test_steps_are_lazy():
    assert str(next(pv.cky("catalan", "a" * 10_000))) == 'Word 1 is "a", so S → a puts S over "a".'


def test_infinitely_many_trees_come_smallest_first():
    assert list(map(str, pv.parse("S -> S | a", "a").k_best(3))) == ["(S a)", "(S (S a))", "(S (S (S a)))"]


def test_nltk_finds_the_same_trees():
    nltk = pytest.importorskip("nltk")
    grammar = pv.load_grammar("time-flies")
    words = grammar.sentences[0].split()
    theirs = nltk.InsideChartParser(nltk.PCFG.fromstring(grammar.to_text())).parse(words)
    expected = {nltk.Tree.convert(tree).pformat(margin=999): tree.prob() for tree in theirs}
    assert {str(tree): tree.probability for tree in pv.parse(grammar, words).k_best(99)} == pytest.approx(
        expected
    )
