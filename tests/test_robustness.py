"""Whatever a reader is fed, only pv.Error comes out; and past a limit, the error says what to do."""

import contextlib
import warnings

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.grammar.notations import READERS
from tests.grammar.test_course_files import JFLAP

GRAMMARS = [
    "%start S\nS -> ^A 'b' [1/2] | ε [.5] # note\nA -> a \\\n n\"S\" [1e-3]",
    "S -> aSb|SS|ε",
    "ROOT -> A B 0.5\nA a 1\nB b 0,5",
    "0.5\tROOT\tA b # note\n1 A a",
    "TOP ; 1.0\nTOP -> A b ; 0.6\nA -> a ; 1",
    '<a> ::= <b> "x"\n | "" ;\n<b> ::= \'y\'',
    JFLAP,
    "G = ({S},{a},P,S)\n1. $S \\to aS \\mid \\epsilon$ (0.5), A -> 0 | ... | 9.",
    "0.4 S -> S S;\n0.6 S -> a / b, c;",
    'list ::= item {"," item} ["x"]+ ;\nitem ::= ("a" | "b")? ;',
    "% note\ns --> [a, 'B'], (s ; []), \"x\".  % weight 0.5",
    "2 NONTERMINAL S\n1 BINARYRULE S S S\n1 UNARYRULE S a",
    "lhs,rhs,prob\nS,S A,0.5\nS,a,0.5\nA,b,1",
]
TREES = ["(ROOT (S (NP-SBJ (-NONE- *) a) (VP b)))\n( (S\n c))", '["S", ["A", "a"], "b"]']
PIECES = [
    *"|[]()<>'\"\\#;^%\n\t ε01-e,./{}*+?$:=&\x00\ufeff\ud800²٣",
    "->",
    "::=",
    "%start",
    "1e999",
    "1/0",
    'n""',
    't"\\ud800"',
    "&#0;",
    "[]",
]


@st.composite
def mutated(draw, samples):
    text = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        piece = draw(st.sampled_from(["", *PIECES]) | st.text(max_size=2))
        text = text[:at] + piece + text[at + draw(st.sampled_from([0, 0, 1, 3, 12])) :]
    return text


GENERATED = st.lists(st.sampled_from([*PIECES, "S", "a", " ", "0.5"]), max_size=14).map("".join)


@pytest.mark.slow
@settings(max_examples=settings().max_examples * 8)
@given(mutated(GRAMMARS) | GENERATED, st.none() | st.sampled_from(list(READERS)))
@example("1e999\t|", None)
@example("S -> a [1e-999/1e999]", None)
@example(f"S -> a [{'9' * 4000}e999]", None)
def test_grammar_text(text, notation):
    try:
        grammar = pv.Grammar.from_text(text, notation=notation)
    except pv.Error:
        return
    assert pv.Grammar.from_text(grammar.to_text()) == grammar
    assert grammar._repr_html_().encode() and repr(pv.parse(grammar, "a b"))


@settings(max_examples=settings().max_examples * 4)
@given(mutated(TREES) | GENERATED.map("(".__add__))
def test_tree_text(text):
    with contextlib.suppress(pv.Error):
        trees = pv.read_trees([text], strip_tags=True, strip_traces=True)  # alone, it could name a folder
        assert pv.evaluate(trees, trees).sentences == len(trees)
        assert all(str(tree).encode() for tree in trees) and pv.induce(map(pv.markovise, trees)).weighted


@given(
    st.binary(max_size=30) | st.sampled_from([*GRAMMARS, *TREES]).map(str.encode),
    st.binary(max_size=3),
    st.integers(0, 60),
)
def test_bytes(tmp_path_factory, data, damage, at):
    file = tmp_path_factory.getbasetemp() / "damaged"
    file.write_bytes(data[:at] + damage + data[at:])
    for read in (pv.load_grammar, pv.read_trees, lambda path: pv.load_grammar(path, lexicon=path)):
        with contextlib.suppress(pv.Error), warnings.catch_warnings(action="ignore"):
            assert repr(read(file))


@given(st.text(max_size=8) | GENERATED)
def test_sentences(text):
    with contextlib.suppress(pv.Error):
        result = pv.parse("palindromes", text)
        assert result.accepted or result.reasons


DOUBLING = "".join(f"A{n} -> A{n + 1} A{n + 1}\n" for n in range(40)) + "A40 -> ε | B\nB -> ε"


@pytest.mark.parametrize(
    ("limit", "work"),
    [
        ("rules", lambda: pv.Grammar.from_text("S -> " + " | ".join(f"w{n}" for n in range(99)))),
        ("rules", lambda: pv.chomsky_normal_form("S -> " + "A " * 30 + "\nA -> a | ε")),
        ("words", lambda: pv.cky("catalan", "a" * 99)),
        ("steps", lambda: pv.parse("catalan", "a" * 30).count),
        ("steps", lambda: pv.parse("S -> a S | a a S | b", "a" * 30, "dcg")),
        ("steps", lambda: pv.parse("S -> S S S S | a", "a" * 30, "unger").accepted),
        ("steps", lambda: pv.parse("time-flies", "time", "glr").accepted),
        ("steps", lambda: pv.parse(DOUBLING, "").best),
        ("animated_steps", lambda: pv.show("catalan", "a" * 30)),
        ("k", lambda: pv.parse("catalan", "a" * 9).k_best(99)),
        ("drawn_nodes", lambda: pv.show(pv.parse("catalan", "a" * 9).forest)),
        ("pages", lambda: pv.show("palindromes", "abaaba").save("never.gif")),
    ],
)
def test_past_a_limit_the_error_names_it(monkeypatch, limit, work):
    monkeypatch.setattr(pv.limits, limit, 50)
    with pytest.raises(pv.Error, match=f"pv.limits.{limit} = 50"):
        work()


def test_a_count_too_long_to_write_is_refused():
    with pytest.raises(pv.Error, match="too many digits"):
        _ = pv.parse(DOUBLING, "").count


def test_a_large_tree_is_drawn_from_the_top_and_says_so(tmp_path):
    pv.parse("L -> L a | a", "a" * 2000).best.save(tmp_path / "deep.svg")
    assert "Only the top of this tree" in (tmp_path / "deep.svg").read_text("utf-8")


@pytest.mark.parametrize("sentence", ["a a", "a a .", ["a", "a"]])
def test_swapped_arguments_get_a_hint(sentence):
    with pytest.raises(pv.Error, match="put the grammar first"):
        pv.parse(sentence, "catalan")


def test_a_file_name_with_a_space_is_not_taken_for_a_sentence(tmp_path, monkeypatch):
    (tmp_path / "my grammar.cfg").write_text("S -> a", encoding="utf-8")
    for home in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(home, str(tmp_path))
    assert pv.parse("~/my grammar.cfg", "a").count == 1
    with pytest.raises(pv.Error, match="Did you mean"):
        pv.parse(str(tmp_path / "my gramar.cfg"), "a")


def test_a_displayed_result_warns_of_its_grammar():
    assert "do not sum to 1 for S (1.4)" in pv.parse("S -> a [.9] | b [.5]", "a")._repr_html_()


def test_trees_come_from_a_list_of_texts():
    assert [tree.words for tree in pv.read_trees(["(S a)", "(S b) (S c)"])] == [["a"], ["b"], ["c"]]
