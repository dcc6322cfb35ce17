"""Why a sentence has no parse."""

import pytest

import pcfgviz as pv


@pytest.mark.parametrize(
    ("grammar", "sentence", "reason"),
    [
        ("pp-attachment", "She saw the man", 'no word "She". The nearest word that it has is "she"'),
        ("palindromes", "abca", 'It has no "c"'),
        (
            "pp-attachment",
            "she saw man",
            'at word 3, "man". After "she saw", there could be "a", "she" or "the".',
        ),
        ("pp-attachment", "she saw the", 'ends too soon: "hill", "man" or "telescope" could come next'),
        ("brackets", "())", 'After "( )", there could be "(", or the sentence could end'),
        ("S -> a B | a c\nB -> b B", "a b", 'After "a", there could be "c"'),
        ("pp-attachment", "she saw the man the hill", 'S over "she saw the man" and NP over "the hill"'),
        ("NP -> she\nS -> NP runs", "she runs", "%start S"),
        ("NP -> she\nS -> NP runs", "she she", "NP is only a part of S"),
        ("S -> a S", "a", "never derives"),
    ],
)
def test_why_there_is_no_parse(grammar, sentence, reason):
    assert reason in " ".join(pv.parse(grammar, sentence).reasons)


@pytest.mark.parametrize(
    ("grammar", "sentence", "reason"),
    [
        (
            "S -> a S b | e",
            "aabb",
            "line 1 is read with \"e\" as the empty string. If you meant that, write: S -> 'a' S 'b' | ε",
        ),
        ("S -> 0 S 1 | 01", "0 0 1 1", 'with "01" as the symbols 0 1'),
        ("S -> '0' S '1' | '01'", "0 0 1 1", 'if its words are "0 01 1"'),
        ("NP -> (D) A* N\nD -> the\nA -> big\nN -> dog", "big dog", 'say so with notation="ebnf"'),
        ("S -> a A .\nA -> b .", "a b . .", 'read with the closing "." as a word'),
        ("S -> to 'New York'", "to New York", "give it as the list ['to', 'New York']"),
        ("S -> a b", ["ab"], 'if its words are "a b"'),
    ],
)
def test_another_reading_that_would_accept_comes_first(grammar, sentence, reason):
    assert reason in pv.parse(grammar, sentence).reasons[0]


def test_no_other_reading_is_offered_where_none_would_accept():
    assert "has a parse" not in " ".join(pv.parse("S -> a S b | e", "aab").reasons)


@pytest.mark.parametrize(
    ("grammar", "sentence", "words"),
    [
        ("T -> 'x' 'y' | 'xy' 'z'", "xy", "x y"),
        ("T -> 'x' 'y' | 'xy' 'z'", "xyz", "xy z"),
        ("T -> 'xy' | 'x' 'y' 'z'", "x y", "x y"),  # a space is never crossed
        ("S -> 'a' S 'aa' | 'b'", "a" * 12 + "b" + "a" * 24, "a " * 12 + "b" + " aa" * 12),
    ],
)
def test_a_cut_that_parses_wins(grammar, sentence, words):
    assert pv.parse(grammar, sentence).words == tuple(words.split())
    assert repr(pv.show(grammar, sentence, "earley")).startswith(f"Earley · {words[:10]}")
