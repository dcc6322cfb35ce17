"""Derivations, checks of a grammar, and the conversions for LL parsers."""

import math
from itertools import pairwise, product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pcfgviz as pv
from tests.random_grammars import grammars, tasks
from tests.reference import Reference, is_left_recursive, weight_of

SENTENCES = [words for length in range(4) for words in product("ab", repeat=length)]


@pytest.mark.slow
@given(tasks(), st.sampled_from(["leftmost", "rightmost"]))
def test_each_form_rewrites_the_right_nonterminal_by_a_rule(task, order):
    grammar, words = task
    assume(tree := pv.parse(*task).best)
    forms = tree.derivation(order)
    assert (forms[0], forms[-1]) == (("S",), tuple(words))
    for before, after in pairwise(forms):
        places = [at for at, symbol in enumerate(before) if symbol.isupper()]
        at = places[0 if order == "leftmost" else -1]
        assert after in [
            (*before[:at], *map(str, rule.rhs), *before[at + 1 :]) for rule in grammar.rules_for(before[at])
        ]
    scene = pv.show(forms)._scene
    sizes = [len(scene.tree(frame.tree).shapes) for frame in scene.frames]
    assert sizes == sorted(set(sizes)) and len(sizes) == len(forms)


@pytest.mark.slow
@settings(max_examples=60)
@given(tasks(longest=3), st.sampled_from(["leftmost", "rightmost"]))
def test_practice_refuses_just_the_rules_that_cannot_reach_the_sentence(task, order):
    grammar, words = task
    assume(Reference(*task).accepted)
    questions = pv.practice(grammar, words, order)._questions
    pending = [(0, ("S",))]
    for _ in range(12):
        if not pending:
            break
        number, form = pending.pop()
        places = [at for at, symbol in enumerate(form) if isinstance(symbol, str)]
        at = places[0 if order == "leftmost" else -1]
        for rule, option in zip(grammar.rules_for(form[at]), questions[number]["options"], strict=True):
            after = (*form[:at], *rule.rhs, *form[at + 1 :])
            if len(after) < 8:
                can = Reference(pv.Grammar([pv.Rule("Top", after), *grammar.rules]), words).accepted
                assert can == ("no longer" not in option["if_chosen"])
            pending += (
                [(option["leads"][1], after)] if option["leads"] and option["leads"][1] is not None else []
            )


@settings(max_examples=80)
@given(grammars(), grammars())
def test_the_first_difference_is_the_references(one, other):
    accepts = {words: Reference(other, words).accepted for words in SENTENCES}
    differing = [words for words in SENTENCES if Reference(one, words).accepted != accepts[words]]
    by_predicate = pv.check_grammar(one, lambda words: accepts[tuple(words)], 3, alphabet="ab")
    for found in (pv.check_grammar(one, other, 3), by_predicate):
        assert bool(found) == (not differing) and found._repr_html_()
        if differing:
            assert found.words in differing and len(found.words) == len(differing[0])
            assert found.reasons if accepts[found.words] else tuple(found.tree.words) == found.words
        else:
            assert found.length == 3 and "up to 3 words" in found.message


@given(grammars())
def test_the_first_ambiguity_is_the_references(grammar):
    ambiguous = [words for words in SENTENCES if Reference(grammar, words).count() > 1]
    found = pv.find_ambiguity(grammar, 3)
    assert bool(found) == bool(ambiguous)
    if found:
        assert found.words in ambiguous and len(found.words) == len(ambiguous[0])
        assert len(set(found.trees)) == 2 and all(
            tuple(t.words) == found.words and weight_of(t, grammar) for t in found.trees
        )
        assert any(shape.mark for shape in found._drawing.shapes)


def test_a_search_that_is_cut_short_claims_only_what_it_tried(monkeypatch):
    monkeypatch.setattr(pv.limits, "steps", 1_000)
    wrong_at_15 = lambda words: len(words) != 15  # noqa: E731
    found = pv.check_grammar("S -> a S | b S | ε", wrong_at_15, 20)
    assert found and found.length < 15 and f"Those of {found.length + 1} words are too many" in found.message


def test_a_predicate_that_wants_a_string_is_told_so():
    with pytest.raises(pv.Error, match="list of words"):
        pv.check_grammar("S -> a", lambda words: words.startswith("a"))


def test_a_verdict_comes_with_any_doubt_about_the_reading():
    mixed, spaced = "S -> a S b | ab", "S -> a S b | a b"
    assert (
        "Warning" in repr(pv.check_grammar(mixed, spaced))
        and "Warning" in pv.find_ambiguity(mixed)._repr_html_()
    )
    assert "In the reference" in repr(pv.check_grammar(spaced, mixed))
    assert "Warning" not in repr(pv.check_grammar(spaced, "S -> a b"))
    assert "|| is read as two bars" in repr(pv.find_ambiguity("B -> B || t | t"))
    assert "Warning" not in repr(pv.find_ambiguity("B -> B '||' t | t"))


@pytest.mark.parametrize("alphabet", ["a b", "ab", ["b"]])
def test_an_alphabet_is_a_list_or_a_string(alphabet):
    assert pv.check_grammar("S -> a S | ε", lambda words: True, alphabet=alphabet).words == ("b",)


def test_a_displayed_grammar_offers_its_shortest_sentences():
    assert ">ε</span>&ensp;·&ensp;" in (html := pv.Grammar.from_text("S -> a S b | ε")._repr_html_())
    assert html.index(">a b<") < html.index(">a a b b<")


@pytest.mark.parametrize(
    ("convert", "before", "after"),
    [
        (
            pv.remove_left_recursion,
            "E -> E + T | T\nT -> T * n | n",
            "E -> T E'\nE' -> + T E' | ε\nT -> n T'\nT' -> * n T' | ε",
        ),
        (
            pv.remove_left_recursion,
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε",
        ),
        (pv.remove_left_recursion, "S -> S a [.2] | b [.8]", "S -> b S' [1]\nS' -> a S' [.2] | ε [.8]"),
        (
            pv.left_factor,
            "S -> i E t S | i E t S e S | a\nE -> b",
            "S -> i E t S S' | a\nS' -> e S | ε\nE -> b",
        ),
        (pv.left_factor, "S -> a b c | a b d | a e", "S -> a S'\nS' -> b S'' | e\nS'' -> c | d"),
    ],
)
def test_the_textbooks_conversions(convert, before, after):
    assert convert(before).grammar == pv.Grammar.from_text(after)
    assert pv.Grammar.from_text(str(convert(before).grammar)) == convert(before).grammar


@given(tasks(), st.sampled_from([pv.remove_left_recursion, pv.left_factor]))
def test_conversions_do_their_job_and_keep_the_language_and_the_weights(task, convert):
    grammar, words = task
    reference = Reference(grammar, words)
    total, is_settled = reference.inside()
    try:
        conversion = convert(grammar)
    except pv.Error as error:
        assert "sum to infinity" in str(error) or ("no sentence" in str(error) and not reference.accepted)
        return
    new = conversion.grammar
    assume(len(new.rules) < 300)
    if convert is pv.left_factor:
        starts = [(rule.lhs, rule.rhs[0]) for rule in new.rules if rule.rhs]
        assert len(starts) == len(set(starts))
    else:
        assert not is_left_recursive(new)
    assert pv.check_grammar(new, grammar, 5)
    result = pv.parse(new, words, "earley")
    assert result.accepted == reference.accepted and pv.show(conversion)._picture()
    if result and grammar.weighted and is_settled:
        assert math.exp(result.log_inside) == pytest.approx(total, rel=1e-6)
    for tree in result.k_best(3):
        restored = conversion.restore(tree)
        assert restored.words == list(words) and weight_of(restored, grammar)
        if "Each tree" in conversion._on_weights:
            assert weight_of(restored, grammar) == weight_of(tree, new)


@pytest.mark.parametrize("convert", [pv.remove_left_recursion, pv.left_factor])
def test_a_pcfg_stays_one(convert):
    grammar = "S -> S a [.2] | A b [.3] | A c [.5]\nA -> S d [.4] | e [.6]"
    assert "weights" not in [finding.kind for finding in convert(grammar).grammar.diagnose()]
