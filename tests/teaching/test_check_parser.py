import math
import sys
from pathlib import Path

import pytest

import pcfgviz as pv
from tests.teaching.student_parser import BUGS, viterbi

PROGRAM = [sys.executable, "-S", Path(__file__).with_name("student_parser.py")]
STAGE = dict(zip(BUGS, ["unary chains", "cnf", "weights", "weights", "long sentences"], strict=True))


def student(bug=None, answer=lambda tree, chart, top: tree):
    def parser(grammar, words):
        rules = [(r.lhs, r.rhs if r.children else r.rhs[0].word, r.weight) for r in grammar.rules]
        tree, chart = viterbi(rules, grammar.start, words, bug)
        return answer(tree, chart, chart[0, len(words)].get(grammar.start, -math.inf))

    return parser


@pytest.mark.slow
@pytest.mark.parametrize(
    "answer",
    [
        lambda tree, chart, top: tree,
        lambda tree, chart, top: tree is not None,
        lambda tree, chart, top: (top, chart),
        lambda tree, chart, top: {cell: set(held) for cell, held in chart.items()},
    ],
    ids=["tree", "bool", "weight and chart", "sets"],
)
def test_a_right_parser_passes_in_any_form(answer):
    report = pv.check_parser(student(answer=answer), logs=True)
    assert report and len(report.passed) == 5


def test_any_tree_of_the_best_probability_is_right():
    def last_of_the_best(grammar, words):
        trees = pv.parse(grammar, words).k_best(4)
        return next((t for t in reversed(trees) if t.log_probability == trees[0].log_probability), None)

    assert pv.check_parser(last_of_the_best, stages=["cnf", "weights"])


@pytest.mark.slow
@pytest.mark.parametrize("bug", BUGS)
def test_each_classic_bug_is_caught_and_shrunk(bug):
    report = pv.check_parser(student(bug))
    failure = report.failure
    assert not report and report.stage == STAGE[bug]
    assert len(failure.grammar.rules) <= 8 and len(failure.words) <= (34 if bug == "underflow" else 6)
    assert student(bug)(failure.grammar, failure.words) != student()(failure.grammar, failure.words)
    assert bug != "underflow" or "add logs" in failure.message


@pytest.mark.parametrize("bug", BUGS)
def test_each_classic_bug_is_caught_in_a_program(cli, bug):
    done = cli("check-parser", "--stage", STAGE[bug], "--", *PROGRAM, bug)
    assert done.status == 1 and f"FAILED: {STAGE[bug]}" in done.out and "A best tree: (ROOT" in done.out


def test_our_own_tool_passes(cli):
    done = cli(
        "check-parser", "--stage", "cycles", "--", Path(sys.executable).with_name("pcfg_tool"), "parse"
    )
    assert (done.status, done.out) == (0, "passed: cycles\nYour parser passed every stage.\n")


def test_the_first_differing_cell_and_a_sum_are_named():
    report = pv.check_parser(student("missed split", lambda tree, chart, top: (tree, chart)), logs=True)
    assert (
        "first cell that differs is [0, 3]" in report.failure.message and "Your chart" in report._repr_html_()
    )

    def summing(grammar, words):
        return math.exp(pv.parse(grammar, words).log_inside)

    assert "sum over all trees" in pv.check_parser(summing).failure.message


@pytest.mark.parametrize("part", [1, 2], ids=["chart", "weight"])
def test_logs_taken_for_probabilities_get_a_hint(part):
    assert "pass logs=True" in pv.check_parser(student(answer=lambda *parts: parts[part])).failure.message


def test_an_exception_is_reported_with_its_input():
    def fragile(grammar, words):
        return {"a": student()(grammar, words)}[words[-1]]

    failure = pv.check_parser(fragile).failure
    assert failure.words == ("b",) and "KeyError: 'b' (line" in failure.message


def test_an_endless_loop_is_stopped():
    def endless(grammar, words):
        while True:
            pass

    assert "No answer in time" in pv.check_parser(endless, time_limit=0.05).failure.message


@pytest.mark.parametrize(
    ("bug", "message"), [("hang", "No answer in time"), ("crash", "status 1: no b here")]
)
@pytest.mark.slow
def test_a_program_that_hangs_or_crashes(monkeypatch, bug, message):
    monkeypatch.setattr("pcfgviz.teaching.checker.checking._SHRINKING_SECONDS", 0)
    failure = pv.check_parser([*PROGRAM, bug], time_limit=2).failure
    assert failure.words == ("b",) and message in failure.message


def test_a_missing_program(cli):
    assert "Cannot run ./nothing" in cli("check-parser", "--", "./nothing", "parse").err
