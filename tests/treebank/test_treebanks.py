import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.grammar.estimates import best_outside
from pcfgviz.parsing.arrays import joining
from pcfgviz.parsing.arrays.tables import Beams
from pcfgviz.parsing.arrays.trees import pruned_trees
from pcfgviz.treebank.unknown import signature
from tests.random_grammars import tasks
from tests.reference import Reference, weight_of


def tree(text, **options):
    (only,) = pv.read_trees(text, **options)
    return only


@pytest.mark.parametrize(
    "text",
    [
        "(ROOT (S (NP she) (VP runs)))",
        "( (S\n  (NP she)\n  (VP runs)) )",
        "((S(NP she)(VP runs)))",
        "(\nROOT\n(S\n(NP she)\n(VP runs)))",
        '["ROOT", ["S", ["NP", "she"], ["VP", "runs"]]]',
    ],
)
def test_reading_trees(text):
    assert str(tree(text)) == "(ROOT (S (NP she) (VP runs)))"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(S (A a))\n(S (A a)\n(S (A a))", "Line 2: the tree that opens here is never closed"),
        ("(S a))", "Line 1: this bracket closes nothing"),
        ("(S a)\nb", "Line 2: this stands outside"),
        ("(S ((A a)))", "no label"),
        ('["S", 3]', "a list that starts with its label"),
        ('["S", "a"', "not JSON"),
    ],
)
def test_a_broken_tree_is_named_by_its_line(text, message):
    with pytest.raises(pv.Error, match=message):
        pv.read_trees(text)


def test_a_folder_is_read_in_order_without_its_readme(tmp_path):
    (tmp_path / "02").mkdir()
    (tmp_path / "02" / "b.mrg").write_text("(S b)", encoding="utf-16")
    (tmp_path / "01.txt").write_text("( (S a) )", encoding="utf-8")
    (tmp_path / "README").write_text("Trees (two).", encoding="utf-8")
    assert [each.words for each in pv.read_trees(tmp_path)] == [["a"], ["b"]]


def test_function_tags_and_traces_go_on_request():
    text = "(S (NP-SBJ-1 (-NONE- *)) (VP=2 (-LRB- -LRB-) (V go)))"
    assert str(tree(text, strip_tags=True, strip_traces=True)) == "(S (VP (-LRB- -LRB-) (V go)))"


def test_induction_gives_relative_frequencies():
    grammar = pv.induce(pv.read_trees("(S (A a) (A a)) (S (A b)) (S (A a) (A a))"))
    assert grammar == pv.Grammar.from_text("S -> A A [2/3] | A [1/3]\nA -> a [4/5] | b [1/5]")


def test_markovisation_and_lexicalisation():
    flat = tree("(S (A a) (B b) (C c) (D d))")
    assert str(pv.markovise(flat)) == "(S (A a) (S|<B,C,D> (B b) (S|<C,D> (C c) (D d))))"
    assert str(pv.markovise(flat, horizontal=1)) == "(S (A a) (S|<B> (B b) (S|<C> (C c) (D d))))"
    assert str(
        pv.markovise(tree("(ROOT (FRAG (RB Not) (NP-TMP (DT this) (NN year)) (. .)))"), vertical=3)
    ) == (
        "(ROOT (FRAG^<ROOT> (RB Not) (FRAG|<NP-TMP,.>^<ROOT> (NP-TMP^<FRAG,ROOT> (DT this) (NN year)) (. .))))"
    )
    assert str(
        pv.lexicalise(tree("(ROOT (S (NP (DT the) (NN dog)) (VP (VBZ barks))))"), {"dog", "barks"})
    ) == ("(ROOT (S{barks} (NP{dog} (DT the) (NN{dog} dog)) (VP{barks} (VBZ{barks} barks))))")


@given(st.sampled_from(pv.read_trees("toy")), st.integers(0, 3), st.integers(1, 3))
def test_annotation_is_undone(original, horizontal, vertical):
    assert pv.unannotate(pv.markovise(pv.lexicalise(original), horizontal, vertical)) == original


@pytest.mark.parametrize(
    ("word", "place", "expected"),
    [
        ("NATO", 0, "UNK-AC-o"),
        ("Paris", 0, "UNK-SC-s"),
        ("Paris", 1, "UNK-C-s"),
        ("cat", 1, "UNK-L"),
        ("3D", 1, "UNK-U-n"),
        ("1984", 1, "UNK-S-N"),
        ("-1,000.5", 1, "UNK-S-n-H-P-C"),
        ("well-known", 1, "UNK-L-H-n"),
    ],
)
def test_signatures(word, place, expected):
    assert signature(word, place) == expected


def test_scores_follow_evalb():
    gold = tree(
        "(ROOT (S (NP-SBJ (PRP I)) (VP (V saw) (NP (NP (N men)) (PP (P with) (NP (N hats)))) (PRT (RP up))) (. .)))"
    )
    guess = tree(
        "(ROOT (S (NP (PRP I)) (VP (V saw) (NP (N men)) (PP (P with) (NP (X hats))) (ADVP (RB up)) (X .))))"
    )
    scores = pv.evaluate([gold, gold], [guess, None])
    assert (scores.gold, scores.predicted, scores.matched, scores.unparsed) == (16, 7, 7, 1)
    assert (scores.precision, scores.recall, scores.f1) == (1, 7 / 16, 14 / 23)
    marked = [(shape.text, shape.mark) for shape in pv.difference(gold, guess)._drawing.shapes if shape.mark]
    assert [each for each in marked if each[1] != "lit"] == [("NP", "new")]
    with pytest.raises(pv.Error, match="sentence 1 differ at word 2"):
        pv.evaluate([gold], [tree("(S (N I) (V see))")])


@pytest.mark.parametrize(
    "settings", [{}, {"horizontal": 1, "vertical": 2, "head_words": 5}, {"signatures": False}]
)
def test_a_trained_parser_answers_in_the_treebanks_labels(settings):
    parsed = pv.train(pv.read_trees("toy"), **settings).parse("the zebra reads a tree .")
    assert (
        str(parsed).replace("NNS", "NN")
        == "(ROOT (S (NP (DT the) (NN zebra)) (VP (VBZ reads) (NP (DT a) (NN tree))) (. .)))"
    )


@given(tasks(longest=5))
def test_every_array_search_finds_the_best_trees(task):
    grammar, words = task
    reference = Reference(grammar, words)
    top = reference.top(3).get(reference.goal, [])
    outside = {symbol: best_outside(grammar).get(symbol, -math.inf) for symbol in grammar.nonterminals}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(joining, "_CACHE_BYTES", 0)
        searches = [
            (Beams(), None, False),
            (Beams(1e-300, 99), None, False),
            (Beams(), {}, False),
            (Beams(), outside, True),
        ]
        for search in searches:
            trees = zip(
                pruned_trees(grammar, tuple(words), *search), range(1 if search[2] else 3), strict=False
            )
            assert [weight_of(each, grammar) for each, _ in trees] == top[: 1 if search[2] else 3]


@pytest.mark.parametrize("outside", [None, {}])
def test_beams_drop_what_is_locally_worse(outside):
    grammar = pv.Grammar.from_text("S -> A C [.01] | B C [.99]\nA -> a [1]\nB -> a [.1]\nC -> c [1]")
    for beams, weight in [
        (Beams(0.05), "0.099"),
        (Beams(0.5), "0.01"),
        (Beams(rank=2), "0.099"),
        (Beams(rank=1), "0.01"),
    ]:
        assert weight_of(next(iter(pruned_trees(grammar, ("a", "c"), beams, outside))), grammar) == Fraction(
            weight
        )


def test_all_77_best_probabilities(shared):
    bench = shared / "bench"
    grammar = pv.load_grammar(bench / "gum.rules", lexicon=bench / "gum.lexicon", start="ROOT")
    sentences, expected = (
        (bench / f"{name}.txt").read_text("utf-8").splitlines() for name in ("sentences", "expected")
    )
    found = [pv.parse(grammar, line.split()).best.log_probability for line in sentences]
    assert found == pytest.approx(list(map(float, expected)), abs=1e-8) and len(found) == 77


def test_a_published_file_reads_like_its_one_line_form(shared):
    trees = pv.read_trees(shared / "data/gum/GUM_news_clock.ptb")
    assert trees[0].words[:2] == ["Texas", "student"] and pv.read_trees("\n".join(map(str, trees))) == trees
