"""LL(1) and LR tables, and the parsers that run them."""

import shutil
import subprocess
from contextlib import suppress
from itertools import combinations, product
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.scenes.still import Stills
from tests.random_grammars import grammars, tasks
from tests.reference import Reference, weight_of

# After Aho, Lam, Sethi and Ullman.
EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
FOR_LL = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id"
DANGLING = "S -> i E t S S' | a\nS' -> e S | ε\nE -> b"
ASSIGNMENTS = "S -> L = R | R\nL -> * R | id\nR -> L"
KINDS = ("ll1", "lr0", "slr", "lalr", "lr1")


def is_reduced(grammar):
    return not any(each.kind in ("undefined", "unproductive", "unreachable") for each in grammar.diagnose())


@st.composite
def reduced_grammars(draw):
    """With more words than the usual random grammars, so that many have no conflict."""
    names = "SABC"[: draw(st.integers(1, 4))]
    words = st.sampled_from([*map(pv.Terminal, "abcd")])
    rules = []
    for at, name in enumerate(names):
        base = [*draw(st.lists(words, max_size=2)), *names[at + 1 : at + 2]]
        others = draw(st.lists(st.lists(words | st.sampled_from(names), max_size=3), min_size=1, max_size=2))
        rules += [pv.Rule(name, tuple(rhs)) for rhs in (draw(st.permutations(base)), *others)]
    return pv.Grammar(dict.fromkeys(rules))


def run(grammar, words, kind):
    return pv.steps(
        grammar,
        words,
        *(["ll1"] if kind == "ll1" else ["shift-reduce"]),
        **{"table": kind} if kind != "ll1" else {},
    )


def test_the_textbooks_ll1_table():
    table = pv.parse_table(FOR_LL, "ll1")
    assert table.first["E"] == table.first["T"] == table.first["F"] == {"(", "id"}
    assert table.first["E'"] == {"+", "ε"}
    follow = [set(words.split()) for words in (") $", ") $", "+ ) $", "+ ) $", "+ * ) $")]
    assert [table.follow[name] for name in ("E", "E'", "T", "T'", "F")] == follow
    assert (len(table.cells), table.conflicts, table.states) == (13, [], [])
    actions = [step.action for step in pv.steps(FOR_LL, "id + id * id", "ll1")]
    assert (actions.count("expand"), actions.count("match"), actions[-1]) == (11, 5, "accept")
    (conflict,) = pv.parse_table(DANGLING, "ll1").conflicts
    assert conflict[:4] == ("S'", "e", ("S' → e S", "S' → ε"), tuple("ibtae"))


@pytest.mark.parametrize(
    ("grammar", "states", "conflicts"),
    [
        (EXPRESSIONS, [12, 12, 22], [0, 0, 0]),
        ("S -> C C\nC -> c C | d", [7, 7, 10], [0, 0, 0]),
        (ASSIGNMENTS, [10, 10, 14], [1, 0, 0]),
        ("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", [13, 13, 14], [2, 2, 0]),
        ("S -> A a | B b\nA -> a A b | a b\nB -> a B b b | a b b", [14, 14, 18], [1, 1, 1]),
    ],
)
def test_the_textbooks_lr_tables(grammar, states, conflicts):
    tables = [pv.parse_table(grammar, kind) for kind in ("slr", "lalr", "lr1")]
    assert [len(table.states) for table in tables] == states
    assert [len(table.conflicts) for table in tables] == conflicts


def test_the_textbooks_shift_reduce_trace():
    rows = pv.show(EXPRESSIONS, "id + id * id", "shift-reduce").trace.rows
    assert (
        " ".join(row.action.split(":")[0] for row in rows) == "s5 r6 r4 r2 s6 s5 r6 r4 s7 s5 r6 r3 r1 accept"
    )
    assert rows[6][1:3] == ("0 E 1 + 6 id 5", "* id $")


def test_a_conflict_stops_the_parser_and_splits_tomitas_stack():
    with pytest.raises(pv.Error, match=r'not SLR\(1\). In state 2, before "=".*FOLLOW\(R\).*glr'):
        pv.parse(ASSIGNMENTS, "id = id", "shift-reduce")
    assert pv.parse(ASSIGNMENTS, "id = id", "shift-reduce", table="lalr").count == 1
    splits = {
        kind: any("splits" in str(s) for s in pv.steps(ASSIGNMENTS, "id = id", "glr", table=kind))
        for kind in ("slr", "lalr")
    }
    assert splits == {"slr": True, "lalr": False}
    with pytest.raises(pv.Error, match="E is left recursive"):
        pv.parse(EXPRESSIONS, "id", "ll1")


@pytest.mark.parametrize("algorithm", ["ll1", "shift-reduce"])
def test_a_rejection_stays_on_the_line_that_found_the_error(algorithm):
    *_, error, verdict = pv.steps("S -> a b", "a a", algorithm)
    assert (error.action, verdict.action, verdict.line) == ("error", "reject", error.line)


def test_a_table_says_what_it_added_or_left_out():
    assert "leave out that of S'" in str(pv.parse_table("S' -> S\nS -> a S | b"))
    assert "leave out" not in str(pv.parse_table("S -> T\nT -> a T | b"))
    assert "the first 5 conflicts" in str(pv.parse_table("S -> S S | a | b | c | d | e | f", "ll1"))
    with pytest.raises(pv.Error, match='"shift-reduce" and table="lalr"'):
        pv.parse("arithmetic", "N", "lalr")
    with pytest.raises(pv.Error, match="glr or shift-reduce"):
        pv.parse("arithmetic", "N", table="lalr")
    with pytest.raises(pv.Error, match=r"Give its \.grammar"):
        pv.parse_table(pv.left_factor("arithmetic"))


def test_a_long_conflict_is_still_drawn_as_two_rules():
    table = pv.parse_table("stmt -> if expr then stmt | if expr then stmt else stmt | other", "ll1")
    changes = [value for frame in pv.show(table)._scene.frames for _, _, value in frame.changes]
    assert "stmt → if expr then stmt | if expr then stmt else stmt" in changes


def test_no_label_of_the_automaton_covers_another():
    player = pv.show(
        "E -> E + T | E - T | T\nT -> T * F | F\nF -> ( E ) | id | num", "id", "glr", view="automaton"
    )
    labels = [shape for shape in player._scene.shapes if shape.look == "label"]
    assert len(labels) > 20
    for a, b in combinations(labels, 2):
        assert abs(a.y - b.y) >= a.height or a.x + a.width <= b.x or b.x + b.width <= a.x


def test_the_making_quotes_its_words():
    texts = " ".join(frame.text for frame in pv.show(pv.parse_table("S -> x ',' S | x"))._scene.frames)
    assert all(part in texts for part in ('over ",":', 'gets "x"', 'its dot before ","', "gets $"))


def test_words_spelt_like_the_end_or_like_nothing_stay_apart():
    table = pv.parse_table("S -> A '$'\nA -> 'ε' | ε", "ll1")
    assert (table.first["A"], table.follow["A"], table.follow["S"]) == ({"'ε'", "ε"}, {"'$'"}, {"$"})


@given(grammars())
def test_first_and_follow_are_those_of_the_definition(grammar):
    """By adding one pair at a time, until none is new."""
    empty = {item[0] for item in Reference(grammar, []).items}
    begins = {(word, word.word) for word in map(pv.Terminal, grammar.terminals)}
    follows = {(grammar.start, "$")}
    for _ in range(12):
        for rule in grammar.rules:
            for at, symbol in enumerate(rule.rhs):
                words = {word for other, word in begins if other == symbol}
                begins |= {(rule.lhs, word) for word in words if empty.issuperset(rule.rhs[:at])}
                follows |= {
                    (rule.rhs[n], w)
                    for n in range(at)
                    for w in words
                    if empty.issuperset(rule.rhs[n + 1 : at])
                }
                follows |= {
                    (symbol, w) for s, w in follows if s == rule.lhs and empty.issuperset(rule.rhs[at + 1 :])
                }
    table = pv.parse_table(grammar, "ll1")
    for name in grammar.nonterminals:
        assert table.first[name] == {word for symbol, word in begins if symbol == name} | set(
            "ε" * (name in empty)
        )
        assert table.follow[name] == {word for symbol, word in follows if symbol == name}


@given(reduced_grammars())
def test_the_classes_nest(grammar):
    assert is_reduced(grammar)
    ll1, lr0, slr, lalr, lr1 = pv.classify(grammar).values()
    assert lr0 <= slr <= lalr <= lr1 and ll1 <= lr1
    assert not (lr1 and pv.find_ambiguity(grammar, 5))
    cores = [
        [[item.split(",  ")[0] for item in state] for state in pv.parse_table(grammar, k).states]
        for k in ("lr0", "lalr")
    ]
    assert cores[0] == cores[1]


@given(tasks(), st.sampled_from(KINDS))
def test_a_parser_that_meets_no_conflict_answers_as_the_reference(task, kind):
    reference, steps = Reference(*task), list(run(*task, kind))
    assert all(map(str, steps))
    if kind != "ll1":
        assert pv.parse(*task, "glr", table=kind).count == reference.count()
    if steps[-1].action == "abort":
        assert pv.parse_table(task[0], kind).conflicts
    else:
        result = pv.parse(*task, "ll1") if kind == "ll1" else pv.parse(*task, "shift-reduce", table=kind)
        assert result.count == reference.count()
        assert not result or [weight_of(result.best, task[0])] == reference.top(1)[reference.goal]


@settings(max_examples=60)
@given(reduced_grammars())
def test_a_table_without_conflicts_parses_as_the_reference(grammar):
    kinds = [kind for kind, holds in pv.classify(grammar).items() if holds]
    assume(kinds)
    sentences = [[], ["a"], *(tree.words for tree in pv.sample(grammar, 3, seed=0, max_words=8))]
    for words in [*sentences, *(each[::-1] for each in sentences), *(each[1:] for each in sentences)]:
        verdict = "accept" if Reference(grammar, words).accepted else "reject"
        assert {list(run(grammar, words, kind))[-1].action for kind in kinds} == {verdict}


@settings(max_examples=80)
@given(reduced_grammars(), st.sampled_from(KINDS))
def test_a_lone_conflicts_input_reaches_it_and_no_shorter_one_does(grammar, kind):
    conflicts = pv.parse_table(grammar, kind).conflicts

    def reached(words):
        last = list(run(grammar, words, kind))[-1]
        return last.action == "abort" and (last.detail.stack.top, last.detail.ahead.word or "$")

    for conflict in conflicts:
        if conflict.words is None:
            continue
        assert reached(conflict.words)  # perhaps at an earlier conflict
        if len(conflicts) == 1:
            assert reached(conflict.words) == conflict[:2]
            shorter = (
                words for n in range(min(4, len(conflict.words))) for words in product("abcd", repeat=n)
            )
            assert not any(map(reached, shorter))
    assert all(conflict.words is not None for conflict in conflicts) or kind not in ("ll1", "lr0", "lr1")


@pytest.mark.parametrize("kind", ["lalr", "lr1"])
def test_states_and_conflicts_are_bisons(need, tmp_path, kind):
    bison = need(shutil.which("bison"), "Bison")

    @settings(max_examples=100)
    @given(reduced_grammars())
    def compare(grammar):
        rules = (
            f"{r.lhs}: {' '.join(s if isinstance(s, str) else repr(s.word) for s in r.rhs)};\n"
            for r in grammar.rules
        )
        (tmp_path / "g.y").write_text(f"%%\n{''.join(rules)}", encoding="ascii")
        options = [
            f"-Dlr.type={'lalr' if kind == 'lalr' else 'canonical-lr'}",
            "-Dlr.default-reduction=accepting",
        ]
        subprocess.run(
            [bison, "--xml", "-Dlr.keep-unreachable-state", *options, "g.y"],
            cwd=tmp_path,
            check=True,
            capture_output=True,
        )
        theirs, table = (
            ElementTree.parse(tmp_path / "g.xml").findall(".//state"),
            pv.parse_table(grammar, kind),
        )
        assert len(theirs) - 1 == len(table.states)  # Bison shifts $ into a state of its own
        torn = [
            {
                each.get("symbol").strip("'").replace("$end", "$")
                for each in state.findall(".//reduction[@enabled='false']")
            }
            for state in theirs
        ]
        ours = [{c.column for c in table.conflicts if c.row == state} for state in range(len(table.states))]
        assert sorted(map(sorted, filter(None, torn))) == sorted(map(sorted, filter(None, ours)))

    compare()


@pytest.mark.slow
@settings(max_examples=30)
@given(tasks(longest=3), st.sampled_from(KINDS))
def test_the_making_ends_with_the_whole_table_and_every_part_plays(task, kind):

    table = pv.parse_table(task[0], kind)
    player = pv.show(table)
    shown = Stills(player._scene, player._view).alone(player.last_step, "table").shapes
    cells = [shape for shape in shown if shape.look in ("cell", "conflict") and shape.text]
    assert len(cells) == len(table.cells) and sum(s.look == "conflict" for s in cells) == len(table.conflicts)
    assert {s.text for s in cells if s.look == "cell"} == {
        one for one, *more in table.cells.values() if not more
    }
    assert all(player._scene.tree(n).shapes for n in range(len(player._scene.trees)))
    options = {} if kind == "ll1" else {"table": kind}
    assert pv.show(*task, "ll1" if kind == "ll1" else "shift-reduce", **options)._picture()
    for question in pv.practice(table)._questions:
        assert all(bool(option["if_chosen"]) != bool(option["if_missed"]) for option in question["options"])
    with suppress(pv.Error):
        assert pv.practice(*task, "ll1" if kind == "ll1" else "shift-reduce", **options)._questions


def test_a_tables_symbols_stay_text(need, tmp_path):
    table = pv.parse_table("S -> '<b>' S '\\\\end{x}' | '$' '%' | '[' | '<b>'", "slr")
    assert "<b>SLR(1) table</b>" in table._repr_html_() and "&lt;b&gt; S" in table._repr_html_()
    table.save(tmp_path / "t.tex")
    latex = need(shutil.which("pdflatex"), "pdflatex")
    assert (
        subprocess.run([latex, "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True).returncode == 0
    )
