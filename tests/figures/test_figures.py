"""Pictures that do not move."""

import math

import pytest

import pcfgviz as pv


def test_comparing_counts_built_and_wasted_items():
    cky, knuth = pv.compare("eab", "e a b", ["cky", "deductive"]).rows
    assert (len(cky.built), len(cky.wasted)) == (8, 0)
    assert sorted(item.symbol for item in knuth.wasted) == ["C", "D"]
    assert "Left recursion" in pv.compare("arithmetic", "N")._repr_html_()


@pytest.mark.slow
def test_fitted_exponents():
    runs = [
        ("R -> a R | a", "cky"),
        ("R -> a R | a", "earley"),
        ("L -> L a | a", "earley"),
        ("R -> a R | a", "leo"),
    ]
    assert pv.growth(runs).exponents == pytest.approx([3, 2, 1, 1], abs=0.2)


def texts_of(picture):
    return [shape.text for shape in picture._drawing.shapes if shape.text]


def test_the_inside_map_has_every_item_even_with_no_parse():
    assert {"S 0.0126", "NP 0.04"} <= set(
        texts_of(pv.heat_map(pv.parse("astronomers", "astronomers saw stars with ears"), "inside"))
    )
    unfinished = pv.parse("astronomers", "astronomers saw stars with")
    assert "S 0.0126" in texts_of(pv.heat_map(unfinished, "inside"))
    with pytest.raises(pv.Error, match="no parse"):
        pv.heat_map(unfinished)


def test_on_a_cycle_the_map_shows_expected_counts_on_a_scale_that_holds_them():
    texts = texts_of(pv.heat_map(pv.parse("S -> S [.5] | a [.5]", "a")))
    assert "S 2" in texts and "expected count, up to" in texts and texts[-1] == "2"


def test_surprisal():
    *before, fell = pv.surprisal(pv.parse("garden-path", "the horse raced past the barn fell")).bits
    assert fell > 5 * max(before)
    assert pv.surprisal(pv.parse("S -> S S [.6] | a [.4]", "a a")).bits == pytest.approx([0, -math.log2(0.4)])
    stuck = pv.surprisal(pv.parse("S -> a [1]", ["a", "$\\x$", "a"]))
    assert stuck.bits[1] == math.inf and math.isnan(stuck.bits[2]) and stuck._repr_html_()
    with pytest.raises(pv.Error, match="normalised"):
        pv.surprisal(pv.parse("catalan", "a"))
