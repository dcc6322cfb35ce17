"""CKY and Earley in four semirings, and the outside pass, against the reference and the textbooks."""

import math
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.scenes.still import Stills
from tests.random_grammars import tasks
from tests.reference import Reference

STARS = "astronomers saw stars with ears"
WEIGHTS = st.sampled_from([Fraction(n, 10) for n in (0, 1, 2, 3, 3, 5, 5, 10)])


def chart_of(steps):
    return {step.item: step.weight for step in steps if step.outcome in ("new", "improved")}


def expected_values(reference):
    """For each semiring, each item's value; the sums only if the reference has found them."""
    best, (sums, settled) = reference.top(1), reference.sums(reference.items)
    return {
        "boolean": dict.fromkeys(reference.items, 1),
        "count": {item: reference.count(item) for item in reference.items},
        "viterbi": {item: weights[0] for item, weights in best.items()},
        **({"inside": sums} if settled else {}),
    }


@given(tasks(WEIGHTS))
def test_every_item_holds_the_references_value(task):
    grammar = task[0]
    reference = Reference(*task)
    for semiring, expected in expected_values(reference).items():
        steps = list(pv.cky(*task, semiring=semiring))
        chart = {
            tuple(i): float(w)
            for i, w in chart_of(steps).items()
            if len(i) == 3 and i.symbol in grammar.nonterminals
        }
        assert chart == pytest.approx({item: value for item, value in expected.items() if item[1] < item[2]})
        runs = [steps]
        for conventions in ({}, {"first_item": "dummy", "scan": "parts-of-speech"}):
            runs.append(list(pv.steps(*task, "earley", semiring=semiring, **conventions)))
            found = {}
            for item, weight in chart_of(runs[-1]).items():
                if item.finished in grammar.nonterminals:
                    found.setdefault((item.finished, item.start, item.end), []).append(float(weight))
            plus = sum if semiring in ("count", "inside") else max
            assert found.keys() >= reference.useful
            assert {item: plus(values) for item, values in found.items()} == pytest.approx(
                {i: expected[i] for i in found}
            )
        for run in runs:
            assert all(str(step).endswith(".") for step in run)
            accepted = [float(step.weight) for step in run if step.action == "accept"]
            assert accepted == pytest.approx([expected[reference.goal]] if reference.accepted else [])


@given(tasks(WEIGHTS))
def test_the_outside_pass_gives_the_forests_weights(task):
    forest, steps = pv.parse(*task).forest, list(pv.steps(*task, "inside-outside"))
    assert all(str(step).endswith(".") for step in steps)
    for action, answer in (
        ("outside", lambda item: math.exp(forest.log_outside(item))),
        ("posterior", forest.posterior),
    ):
        last = {s.item: float(s.weight) for s in steps if s.action == action and len(s.item) == 3}
        own = {item: value for item, value in last.items() if item.symbol in task[0].nonterminals}
        assert own == pytest.approx({item: answer(item) for item in own}, rel=1e-6)


@pytest.mark.parametrize("algorithm", ["cky", "earley"])
def test_one_chart_holds_four_answers(algorithm):
    player = pv.show("astronomers", STARS, algorithm)
    for semiring, value in (
        ("boolean", "yes"),
        ("count", "2"),
        ("viterbi", "0.0009072"),
        ("inside", "0.0015876"),
    ):
        player._view = player._view | {"semiring": semiring}
        notes = [
            shape.note.split(" | ")[-1]
            for shape in Stills(player._scene, player._view).alone(player.last_step).shapes
        ]
        assert value in notes


def test_the_default_steps_are_those_of_viterbi_cky_and_boolean_earley():
    for algorithm, semiring in (("cky", "viterbi"), ("earley", "boolean")):
        plain, named = (
            pv.steps("flight", "I booked a flight from LA", algorithm, semiring=s) for s in (None, semiring)
        )
        assert [(s.action, s.item, s.outcome) for s in plain] == [
            (s.action, s.item, s.outcome) for s in named
        ]


@pytest.mark.parametrize("algorithm", ["cky", "earley"])
def test_without_a_cycle_or_an_empty_rule_no_sum_is_done_twice(algorithm):
    grammar = "S -> A [.2] | B [.3] | S S [.1]\nA -> a [.5] | B [.5]\nB -> a [.5] | S S [.5]"
    assert all(step.action != "cycle" for step in pv.steps(grammar, "a a a a", algorithm, semiring="inside"))


@pytest.mark.parametrize(
    ("grammar", "semiring", "ending"),
    [
        ("astronomers", "inside", "0.009072 ⊕ (0.3 ⊗ 0.126 ⊗ 0.18) = 0.009072 ⊕ 0.006804 = 0.015876."),
        ("S -> S [.5] | a [.5]", "inside", "is 1 / (1 − r), so x = 0.5 ⊗ 2 = 1."),
        ("S -> S [1] | a [.5]", "inside", "diverges, so x = ∞."),
        ("S -> S [.5] | a [.5]", "count", "makes another tree, so x = ∞."),
        (
            "S -> a E [1]\nE -> E E [.6] | ε [.4]",
            "inside",
            "least solution of the cycle's equations: x = 0.6667.",
        ),
    ],
)
def test_steps_show_their_arithmetic(grammar, semiring, ending):
    steps = pv.cky(grammar, STARS if grammar == "astronomers" else "a", semiring=semiring)
    assert any(str(step).endswith(ending) for step in steps)


def test_earley_has_no_best_weight_on_a_cycle_that_gains():
    *_, verdict = pv.earley("S -> A [2] | a [.5]\nA -> S [1]", "a", semiring="viterbi")
    assert float(verdict.weight) == math.inf


def test_counts_are_exact():
    *_, verdict = pv.cky("catalan", "a" * 24, semiring="count")
    assert repr(verdict.weight) == str(math.comb(46, 23) // 24)


def test_stolckes_forward_and_inner_weights():
    player = pv.show("S -> a [.6] | S S [.4]", "a a a", "earley", semiring="inside", weights="fraction")
    shapes = Stills(player._scene, player._view).alone(player.last_step).shapes
    columns = sorted({shape.x for shape in shapes if shape.note})
    shown = {
        (columns.index(s.x), s.text): tuple(map(Fraction, s.note.split(" | "))) for s in shapes if s.note
    }
    p, q = Fraction(3, 5), Fraction(2, 5)
    assert (
        shown.items()
        >= {
            (0, "S → • a  (0)"): (1, p),
            (0, "S → • S S  (0)"): (q / p, q),
            (1, "S → S • S  (0)"): (q, p * q),
            (1, "S → • S S  (1)"): (q * q / p, q),
            (2, "S → S S •  (0)"): (p * q, p * p * q),
            (2, "S → • a  (2)"): ((1 + p) * q * q, p),
            (3, "S → S S •  (0)"): (2 * p * p * q * q, 2 * p**3 * q * q),
        }.items()
    )


@pytest.mark.slow
@settings(max_examples=80)
@given(tasks())
def test_a_step_calls_a_forward_weight_a_prefixs_only_if_it_is(task):
    grammar, words = task[0].normalised(), task[1]
    prefixes = pv.parse(grammar, words).log_prefixes
    steps = [
        step for step in pv.earley(grammar, words, semiring="inside") if "a sentence begins" in str(step)
    ]
    assume(steps)
    assert [float(step.weight) for step in steps] == pytest.approx(
        [*map(math.exp, prefixes)][: len(steps)], rel=1e-6
    )


@pytest.mark.slow
@settings(max_examples=25)
@given(tasks(WEIGHTS, longest=3), st.sampled_from(["boolean", "count", "viterbi", "inside"]))
def test_every_semiring_shows_and_asks_on_every_grammar(task, semiring):
    for algorithm, options in (("cky", {"closure": "queue"}), ("earley", {"scan": "parts-of-speech"})):
        player = pv.show(*task, algorithm, semiring=semiring, **options)
        assert semiring in repr(player) and len(player._scenes) >= 8
        if task[1]:
            assert pv.practice(*task, algorithm, semiring=semiring)._questions
