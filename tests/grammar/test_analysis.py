"""What is computed from a grammar alone."""

from collections import Counter

import pytest

import pcfgviz as pv


def test_samples_follow_the_weights_and_the_seed():
    trees = pv.sample("S -> a S [.5] | A B [.5]\nA -> a [1]\nB -> b [1]", 2000, seed=1)
    sentences = Counter("".join(tree.words) for tree in trees)
    assert [sentences[s] / 2000 for s in ("ab", "aab", "aaab")] == pytest.approx([0.5, 0.25, 0.125], abs=0.03)
    assert pv.sample("flight", 5, seed=3) == pv.sample("flight", 5, seed=3)
    with pytest.raises(pv.Error, match="no sentence"):
        pv.sample("S -> a S")


def test_the_lr_table_has_conflicts_just_where_the_grammar_is_not_slr():
    def conflicts(name):
        return [conflict.column for conflict in pv.parse_table(name, "slr").conflicts]

    assert (conflicts("arithmetic"), conflicts("brackets"), conflicts("dangling-else")) == ([], [], ["else"])
