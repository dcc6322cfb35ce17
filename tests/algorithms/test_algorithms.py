"""What is particular to each algorithm. test_parsers.py holds what they share."""

import shutil
import subprocess
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pcfgviz as pv
from pcfgviz.scenes.run import Run
from tests.algorithms.test_lectures import cost


def new_items(*arguments, **options):
    return [str(step.item) for step in pv.steps(*arguments, **options) if step.outcome == "new"]


def test_left_corner_has_the_lectures_two_goal_costs():
    goal = [cost(s) for s in pv.steps("knuth", "a a", "left-corner") if s.item == ("S", 0, 2) and s.outcome]
    assert goal == [1.921, 1.268]


def test_astar_pops_fewer_items_for_the_same_weight():
    runs = [list(pv.steps("time-flies", "time flies like an arrow", name)) for name in ("astar", "deductive")]
    with_estimate, without = (sum(step.action == "pop" for step in run) for run in runs)
    assert with_estimate < without
    assert runs[0][-1].weight.log == pytest.approx(runs[1][-1].weight.log)


def test_the_brno_strategies():
    top_down, bottom_up, head_driven = (
        new_items("jel-kolem-domu", "jel kolem domu", name)
        for name in ("top-down", "bottom-up", "head-driven")
    )
    assert "[OPTPREP → • PREP, 1, 1]" in top_down  # at j, where the slide has i
    assert "[OPTPREP → •, 3, 3]" in bottom_up and "[OPTPREP → •, 3, 3]" not in top_down
    assert {"[S → CLAUSE •, 0, 2]", "[S → CLAUSE •, 0, 3]"} <= set(top_down) & set(bottom_up)
    assert "[CLAUSE → • V • OPTPREP N, 0, 1]" in head_driven


def test_a_marked_head_is_where_its_rule_starts():
    assert new_items("S -> a ^b c", "a b c", "head-driven") == [
        "[S → a • b • c, 1, 2]",
        "[S → a • b c •, 1, 3]",
        "[S → • a b c •, 0, 3]",
    ]


@pytest.mark.parametrize(
    ("grammar", "ending"), [("R -> a R | a", ""), ("R -> a Q | ε\nQ -> R", ""), ("right-recursion", "b")]
)
def test_leo_is_linear_on_right_recursion(grammar, ending):
    first, second, third = (len(list(pv.steps(grammar, "a" * n + ending, "leo"))) for n in (20, 40, 60))
    assert third - second == second - first


def test_earley_is_quadratic_on_the_washington_example():
    text = "B -> b | A B | A\nA -> a"  # every prefix ends a B, so every set holds the whole chain
    first, second, third = (len(new_items(text, "a" * n + "b", "earley")) for n in (20, 40, 60))
    assert third - second > second - first
    last_set = [
        item for item in new_items("right-recursion", "a" * 20 + "b", "earley") if item.endswith(" 21]")
    ]
    with_leo = [item for item in new_items("right-recursion", "a" * 20 + "b", "leo") if item.endswith(" 21]")]
    assert (len(last_set), len(with_leo)) == (21, 2)


@pytest.mark.slow
def test_leo_recovers_a_tree_of_five_thousand_words():
    assert str(pv.parse("R -> a R | a", "a" * 5000, "leo").best) == "(R a " * 4999 + "(R a" + ")" * 5000


ENDINGS = st.sampled_from(["S", "A", "B", "S", "A", "B", "", "S E"])
RIGHT_RECURSIVE = st.lists(
    st.tuples(st.sampled_from("SAB"), st.sampled_from(["a", "a", "b", "", "E", "a a", "A", "a E"]), ENDINGS),
    min_size=2,
    max_size=6,
)


@given(RIGHT_RECURSIVE, st.lists(st.text("aaab", max_size=9), min_size=4, max_size=4))
def test_leo_agrees_with_earley_on_long_right_recursion(rules, sentences):
    lines = dict.fromkeys(
        ["S -> a A", *(f"{lhs} -> {start} {end}" for lhs, start, end in rules), "A -> a", "B -> b", "E ->"]
    )
    grammar = pv.Grammar.from_text("\n".join(lines)).normalised()
    for sentence in sentences:
        plain, quick = (pv.parse(grammar, list(sentence), name) for name in ("earley", "leo"))
        assert (quick.count, quick.log_inside) == (plain.count, pytest.approx(plain.log_inside))
        if plain.count < 60:
            assert Counter(quick.k_best(60)) == Counter(plain.k_best(60))


def test_unger_shows_what_it_drops():
    said = list(map(str, pv.steps("arithmetic", "N * N", "unger")))
    assert 'Drop T → T + F on "N" [0, 1] | "*" [1, 2] | "N" [2, 3]: word 2 is not "+".' in said


@pytest.mark.parametrize("text", ["arithmetic", "S -> E S y | x\nE -> ε", "S -> A\nA -> S | x"])
def test_left_recursion_stops_a_dcg_with_the_reason(text):
    with pytest.raises(pv.Error, match="Left recursion"):
        pv.parse(text, "x", "dcg")
    assert "Left recursion" in pv.show(text, "x", "dcg")._scene.frames[-1].text


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("jel-kolem-domu", ["jel kolem domu", "jel kolem", "kolem"]),
        ("dangling-else", ["if c then if c then go else stop", "if"]),
        (
            "length -> is \"it's\" is | n\"missing\"\nis -> '\\' | 'Žluť' is | '%' | ε",
            ["Žluť \\ it's %", "it's", "%"],
        ),
    ],
)
def test_swi_prolog_finds_as_many_solutions(need, tmp_path, text, sentences):
    swipl = need(shutil.which("swipl"), "SWI-Prolog")
    for sentence in sentences:
        result = pv.parse(text, sentence, "dcg")
        codes = [list(map(ord, word)) for word in result.words]
        goal = f"maplist(atom_codes, W, {codes}), aggregate_all(count, sentence(W), N), print(N)"
        (tmp_path / "g.pl").write_text(result.grammar.to_text("prolog"), encoding="utf-8")
        done = subprocess.run(
            [swipl, "-q", "-g", goal, "-t", "halt", tmp_path / "g.pl"], capture_output=True, text=True
        )
        assert (done.stdout, done.stderr) == (str(result.count), "")
        assert sum(step.action == "solution" for step in pv.steps(text, sentence, "dcg")) == result.count


def test_the_glr_stack_splits_and_merges():
    said = " ".join(map(str, pv.steps("catalan", "aaa", "glr")))
    assert "the stack splits" in said and "the stacks merge" in said


@pytest.mark.parametrize(
    ("algorithm", "action", "line"),
    [
        ("cky", "unary", "for A → B: add A"),
        ("earley", "mismatch", "scan a into set j + 1"),
        ("leo", "leap", "leap to that top"),
        ("leo", "accept", "accept if set n has S → γ •, 0"),
        ("deductive", "accept", "if it is a goal: accept"),
        ("top-down", "predict down", "predict down"),
        ("unger", "wrong word", "drop it if a word is wrong"),
        ("glr", "shift", "shift the word; merge tops"),
        ("dcg", "redo", "on failure, backtrack"),
    ],
)
def test_a_step_stands_at_its_line_of_the_pseudocode(algorithm, action, line):
    run = Run.of("S -> b S | a S | B\nB -> b", "a a b", algorithm, {})
    lines = list(run.pseudocode.values())
    assert {lines[step.line - 1].strip() for step in run.steps if step.action == action} == {line}
