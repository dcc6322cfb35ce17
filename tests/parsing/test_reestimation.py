"""Expectation maximisation."""

import math
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import assume, given, settings

import pcfgviz as pv
from tests.random_grammars import tasks
from tests.reference import Reference

CORPUS = ["Mary saw a_bird on_a_tree"] * 5 + ["a_bird on_a_tree saw a_worm"] * 10


def test_preschers_example():
    assert pv.reestimate("bird", CORPUS, 3).log_likelihoods == pytest.approx(
        [-64.7333, -59.8174, -59.3938, -59.2309], abs=5e-5
    )
    grammar = pv.reestimate("bird", "\n".join(CORPUS), iterations=1).grammar
    assert grammar.rules_for("VP")[0].weight == Fraction(11, 15)
    assert [rule.weight * 41 for rule in grammar.rules_for("NP")] == [11, 5, 15, 10]


def test_the_astronomers_after_one_iteration():
    learnt = pv.reestimate("astronomers", ["astronomers saw stars with ears"], 1)
    assert [rule.weight * 25 for rule in learnt.grammar.rules_for("NP")] == [4, 7, 7, 0, 7, 0]
    assert math.exp(learnt.log_likelihoods[1]) == pytest.approx(0.007068544)


@settings(max_examples=60)
@given(tasks())
def test_the_likelihood_never_falls(task):
    grammar, words = task
    assume(Reference(*task).accepted)
    corpus = [words, words, words[1:], words[::-1], ["a"]]
    learnt = pv.reestimate(grammar, corpus, 4)
    assert all(after >= before - 1e-7 for before, after in pairwise(learnt.log_likelihoods))
    totals = [
        Reference(learnt.grammar, each).inside() for each in corpus if tuple(each) not in learnt.unparsed
    ]
    if all(settled for _, settled in totals):
        assert learnt.log_likelihoods[-1] == pytest.approx(sum(math.log(t) for t, _ in totals), abs=1e-7)


def test_an_empty_tree_that_is_on_average_infinite_moves_nothing():
    learnt = pv.reestimate("S -> a E\nE -> E E | ε", ["a"], 2)
    assert learnt.log_likelihoods == [0, 0, 0] and learnt.grammar.rules[1].weight == 0.5


def test_sentences_with_no_parse_are_reported_and_play_no_part():
    learnt = pv.reestimate("bird", [*CORPUS, "Mary flew", "Mary flew"], 2)
    assert learnt.unparsed == [("Mary", "flew")] * 2
    assert learnt.log_likelihoods == pv.reestimate("bird", CORPUS, 2).log_likelihoods
    assert '2 sentences with no parse had to be left out: "Mary flew"' in repr(learnt)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((["Mary"],), "nothing to learn"),
        (([],), "no sentence"),
        ((5,), "list of sentences"),
        ((CORPUS, -1), "whole number"),
    ],
)
def test_mistakes(arguments, message):
    with pytest.raises(pv.Error, match=message):
        pv.reestimate("bird", *arguments)


def test_symbols_stay_text_in_the_report():
    learnt = pv.reestimate("_S -> '$\\x' '$' [3] | '<u>' [1]", [["<u>"]], 2)
    assert "<u>" not in learnt._repr_html_() and "normalised first" in learnt._repr_html_()
    assert learnt.figure.legends[0].get_texts()[0].get_text() == "_S → $\\x $"


def test_the_command(cli, tmp_path):
    (tmp_path / "corpus.txt").write_text("\n".join([*CORPUS, "", "Mary flew"]), encoding="utf-16")
    done = cli("reestimate", "bird", "corpus.txt", "-n", 1, "--figure", "em.png")
    assert pv.Grammar.from_text(done.out) == pv.reestimate("bird", CORPUS, 1).grammar
    assert "after 1: log likelihood -59.8174" in done.err and '"Mary flew"' in done.err
    assert (tmp_path / "em.png").read_bytes().startswith(b"\x89PNG")
    assert cli("reestimate", "bird", "--iterations", 1, stdin="\n".join(CORPUS)).out == done.out
    assert cli("reestimate", "bird", "missing.txt").status == 1
