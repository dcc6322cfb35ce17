"""Grammars as people type them: each is read as it was meant, or warned about."""

import json
import random
import re
from pathlib import Path

import pytest

import pcfgviz as pv
from tests.grammar.typist import grammar_for, typed

read = pv.Grammar.from_text
CASES = json.loads(Path(__file__).with_name("typed.json").read_bytes())


def doubts(grammar):
    return [
        finding.message for finding in grammar.diagnose() if finding.kind == "reading" and finding.warning
    ]


def following_the_advice(text):
    """The grammar that results from writing the other reading as the first warning says."""
    advice = re.search(r"If you meant .*?write: ((\S+) -> .*)", doubts(read(text))[0])
    first = read(text)
    kept = [line for line in str(first).split("\n") if not line.startswith(f"{advice[2]} ->")]
    return read("\n".join([advice[1], *kept]), start=first.start)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["grammar"])
def test_the_samples(case):
    grammar = read(case["grammar"])
    assert case.get("ambiguous") or not doubts(grammar)
    if sorted(grammar.terminals) != case["terminals"]:
        grammar = following_the_advice(case["grammar"])
        assert not doubts(grammar)
    result = pv.parse(grammar, case["sentence"])
    assert (sorted(grammar.terminals), result.count) == (case["terminals"], case["trees"])
    assert result.best.probability == pytest.approx(case.get("best", 1))


@pytest.mark.parametrize("batch", range(4))
def test_any_mix_of_habits_is_read_as_meant_or_warned_about(batch):
    right = 0
    for seed in range(400 * batch, 400 * batch + 400):
        family, grammar = grammar_for(chance := random.Random(seed))
        found = read(text := typed(grammar, family, chance))
        assert found == grammar or doubts(found), text
        right += found == grammar
    assert right > 340  # warning about everything is no way to pass


def test_a_carefully_typed_grammar_draws_no_warning():
    for seed in range(600):
        family, grammar = grammar_for(chance := random.Random(seed))
        text = typed(grammar, family, chance, habits=False)
        assert (found := read(text)) == grammar and not doubts(found), text


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        # Spaces left out
        ("E->TE'\nE'->+TE'|∈\nT->(E)|id", "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id"),
        ("S -> iEtSS' | a\nS' -> eS | ε\nE -> b", "S -> i E t S S' | a\nS' -> e S | ε\nE -> b"),
        ("S -> SS+ | SS* | a", "S -> S S + | S S * | a"),
        ("R -> R+R | RR | R* | (R) | a", "R -> R + R | R R | R * | ( R ) | a"),
        ("S -> (L) | a\nL -> L,S | S", "S -> ( L ) | a\nL -> L , S | S"),
        ("S -> S0 | S1 | 1", "S -> S 0 | S 1 | 1"),
        ("S -> if(E)S | other\nE -> id<=id", "S -> if ( E ) S | other\nE -> id <= id"),
        (
            "Sum -> Sum+Term | Term\nTerm -> (Sum) | number",
            "Sum -> Sum + Term | Term\nTerm -> ( Sum ) | number",
        ),
        ("s -> asb | c", "s -> a s b | c"),
        (
            "<s> -> <noun phrase><v>\n<noun phrase> -> we\n<v> -> go",
            '<s> -> n"<noun phrase>" <v>\nn"<noun phrase>" -> we\n<v> -> go',
        ),
        # Around the rules
        ("G = ({A,S},{a,b},P,S)\nA -> a\nS -> Ab", "%start S\nA -> a\nS -> A b"),
        ("G = ({S},{a,b},{S->aSb, S->ab},S)", "S -> a S b | a b"),
        ("Σ = {ab, c}\nS -> abSc | c", "S -> 'ab' S 'c' | 'c'"),
        ("1. S → S + A 2. S → A 3. A → x", "S -> S + A | A\nA -> x"),
        ("1 S -> A\n2,3 A -> 'x' | 'y'\n4 | 'z'", "S -> A\nA -> x | y | z"),
        ("S → AB, A → aA | λ, B → b.", "S -> A B\nA -> a A | ε\nB -> b"),
        (
            "S → N\n  → D N\nLexicon\nD → {the, a}\nN → dog, cat, man",
            "S -> N | D N\nD -> the | a\nN -> dog | cat | man",
        ),
        ("S -> a S |\n     b", "S -> a S | b"),
        (
            "S -> NP, VP\nNP -> D, N\nVP -> ran\nD -> the\nN -> dog",
            "S -> NP VP\nNP -> D N\nVP -> ran\nD -> the\nN -> dog",
        ),
        (
            "\\begin{align*}\nS &\\to aS_{1} \\mid \\varepsilon \\\\\nS_{1} &\\to \\texttt{id} \\mid \\#\n\\end{align*}",
            "S -> a S_1 | ε\nS_1 -> id | '#'",
        ),
        (
            "> $S \\rightarrow \\textit{Verb} \\space S[0.6] \\space| \\textbf{go}[0.4]$\n\n> $\\textit{Verb} \\to do[1]$",
            "S -> Verb S [.6] | go [.4]\nVerb -> do [1]",
        ),
        ("S -&gt; aSb | &epsilon;", "S -> a S b | ε"),
        ("S: aSb | ab", "S -> a S b | a b"),
        ("S ⇒ 10/1/0S", "S -> 1 0 | 1 | 0 S"),
        ("N -> [0-2] | N N", "N -> 0 | 1 | 2 | N N"),
        ("F -> p | ( F -> F )", "F -> p | ( F '->' F )"),
        ("> (1) S -> xS\n>\n> (2) S -> y", "S -> x S | y"),
        ("• T → 0\n• T → 1T.", "T -> 0 | 1 T"),
        ("S → xA/y A → AA/ε B → z A → B", "S -> x A | y\nA -> A A | ε | B\nB -> z"),
        ("S -> C S | CC\nC -> x", "S -> C S | C C\nC -> x"),
        # Weights
        ("S -> A S 0.8\nS -> b 0.2\nA -> a 1", "S -> A S [.8] | b [.2]\nA -> a [1]"),
        ("S -> A S 0.8   A -> a 1.0\nS -> b 0.2", "S -> A S [.8] | b [.2]\nA -> a [1]"),
        (
            "[0.8] S -> A S\n[0.2] S -> b\nA -> a [0.5] | c [0.5]",
            "S -> A S [.8] | b [.2]\nA -> a [.5] | c [.5]",
        ),
        ("P(S -> a S) = 0.4\nP(S -> a) = 0.6", "S -> a S [.4] | a [.6]"),
        ("S -> a S 40% | a 60%", "S -> a S [.4] | a [.6]"),
        ("S -> 0.4 a S | 0.6 a", "S -> a S [.4] | a [.6]"),
        ("S -> a S # 0.4\nS -> a # 0.6", "S -> a S [.4] | a [.6]"),
        ("S -> a S ; 0.4 | a ; 0.6", "S -> a S [.4] | a [.6]"),
        ("3 S -> a S\n1 S -> a", "S -> a S [3] | a [1]"),
        # Bare beside quoted
        ("list -> ID COMMA list | 'end'", "list -> 'ID' 'COMMA' list | 'end'"),
        ("E -> E '+' T | T\nT -> ( E ) | 'id'", "E -> E + T | T\nT -> ( E ) | id"),
        # BNF
        ("<s> ::= <a> ; <s> | <a>\n<a> ::= x := y", "s -> a ';' s | a\na -> x := y"),
        ("Digits:\n1. <d> ::= 0 | 1 | ... | 3\n2. <e> ::= <d> | <empty>", "d -> 0 | 1 | 2 | 3\ne -> d | ε"),
        ('<a> ::= <b> "x"\n<b> = "y"', "a -> b x\nb -> y"),
    ],
)
def test_what_is_clear_is_read_with_no_warning(text, meant):
    assert (read(text), doubts(read(text))) == (read(meant, notation="slides"), [])


@pytest.mark.parametrize(
    "text",
    [
        "stmt -> id = expr ; | { stmts } | while ( expr ) stmt\nstmts -> stmt stmts | ε\nexpr -> id | expr <= expr",
        "S -> id = E ;\nE -> E + E | id [ E ] | id ( L ) | num\nL -> E | L , E",
        "value -> string | true | false | null | [ ] | [ values ]\nvalues -> value | value , values",
        "E -> E + T\nE -> T\nT -> T * F\nT -> T / F\nT -> F\nF -> ( E )\nF -> num",
        "B -> B or T\nB -> T\nT -> T and F\nT -> F\nF -> not F\nF -> true",
        "S -> N V\nN -> Sam | Nancy | I | T-shirt | U.S.\nV -> saw | can't | Visits | walks",
        "S -> E $\nE -> E + E | E - E | 0 | 1 | 2 | 10",
        "L -> a | b | c | d | e | f",
        "F -> x R y\nR -> ∈ | ⊂",
        "E -> n Op n\nOp -> + | - | ^",
        "S -> ID := NUM | IF S THEN S",
        "S -> X C | X H | X D\nX -> x\nC -> ,\nH -> ^\nD -> $",
        "E -> E / x [0.5]\nE -> x , x [0.5]",
        "N -> 3.14\nN -> 2.5",
        "S -> 0 S 1\nS -> 0 1",
        "VP -> ^V VP | V  # the verb heads it\nV -> go",
    ],
)
def test_an_ordinary_grammar_is_taken_to_the_letter(text):
    assert (read(text), doubts(read(text))) == (read(text, notation="slides"), [])


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("S -> a S b | e", "S -> 'a' S 'b' | 'e'", "S -> 'a' S 'b' | ε"),
        ("S0 -> S\nS -> 0S0 | 1", "S -> '0' S '0' | '1'", "S -> '0' S0 | '1'"),
        ("S -> D N\nD -> the | null\nN -> dogs", "D -> 'the' | 'null'", "D -> 'the' | ε"),
        ("N -> dog | cat | ...", "N -> 'dog' | 'cat'\n", "N -> 'dog' | 'cat' | '...'"),
        ("NP -> (D) N\nD -> the\nN -> dog", "NP -> '(' D ')' N", 'notation="ebnf", or write: NP -> D N | N'),
    ],
)
def test_a_close_call_shows_both_readings(text, one, other):
    (warning,) = doubts(read(text))
    assert warning.index(one) < warning.index(other)


def test_a_line_that_is_left_out_is_named():
    assert "Line 2" in doubts(read("S -> aSb | ab\nShow that this grammar is not ambiguous."))[0]
    assert "Line 1" in doubts(read("S = A A\nA -> a"))[0]
    assert "Line 1" in doubts(read("S NP VP\nNP -> she\nVP -> runs"))[0]
    with pytest.raises(pv.Error, match="Line 2: = is not an arrow"):
        read("E -> F\nF = (E) | id")


def test_a_weight_that_is_missing_in_part_is_refused():
    with pytest.raises(pv.Error, match="Line 2: this alternative has no weight"):
        read("S -> A S 0.8\nS -> b\nA -> a 1.0")


@pytest.mark.slow
def test_a_long_grammar_is_read_by_the_same_habits():
    size = 13_000
    text = (
        "\n".join(f"{n + 1}. N{n} → (N{n + 1})+w 0.5 | ∈ 0.5;" for n in range(size)) + f"\nN{size} → w 1.0;"
    )
    grammar = read(text)
    assert (len(grammar.rules), set(grammar.terminals)) == (2 * size + 1, set("()+w"))
    assert grammar.weighted and not doubts(grammar)
