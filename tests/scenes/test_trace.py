"""The trace table."""

import csv
import shutil
import subprocess

import pytest

import pcfgviz as pv

AWKWARD = "S -> '=1+2' '|' '<b>$_&%' ", ["=1+2", "|", "<b>$_&%"], "earley"


def test_knuths_example_by_hand():
    assert [row[:5] for row in pv.show("knuth", "a a", "deductive").trace][3:] == [
        (4, "[A, 1, 2]", "scan", (), "0.4"),
        (5, "[S, 0, 2]", "complete", (1, 4), "0.012"),
        (6, "[S, 0, 2]", "complete, replaces 5", (1, 3), "0.054"),
    ]


@pytest.mark.parametrize("algorithm", pv.ALGORITHMS)
def test_each_row_is_a_steps_item_and_rests_on_earlier_rows(algorithm):
    steps = list(pv.steps("eab", "e a b", algorithm))
    rows = pv.show("eab", "e a b", algorithm).trace.rows
    assert {row.item for row in rows} == {str(s.item) for s in steps if s.outcome == "new" and s.item}
    assert any(row.sources for row in rows)
    for row in rows:
        step = steps[row.step - 1]
        assert row.item == str(step.item) and all(source < row.number for source in row.sources)
        sources = [step.item] if step.action == "posterior" else step.antecedents
        assert {rows[source - 1].item for source in row.sources} <= set(map(str, sources))


def test_symbols_stay_text(tmp_path):
    trace = pv.show(*AWKWARD).trace
    assert "<b>" not in trace._repr_html_()
    trace.save(tmp_path / "trace.md")
    lines = (tmp_path / "trace.md").read_text(encoding="utf-8").splitlines()
    assert {line.count("|") - line.count("\\|") for line in lines} == {5} and "\\<b>" in lines[2]


def test_no_cell_is_a_formula(tmp_path):
    schema = pv.Schema("Bare words")

    @schema.axiom
    def word(chart):
        yield from map(pv.Deduction, chart.words)

    schema.goal(lambda item, chart: False)
    pv.show("S -> '=1+2' '+x'", ["=1+2", "+x"], schema).trace.save(tmp_path / "trace.csv")
    with (tmp_path / "trace.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [line[1] for line in csv.reader(file)] == ["item", "'=1+2", "'+x"]


@pytest.mark.slow
@pytest.mark.parametrize(("run", "is_long"), [(AWKWARD, False), (("catalan", "a" * 12), True)])
def test_the_latex_compiles(tmp_path, need, run, is_long):
    pv.show(*run).trace.save(tmp_path / "trace.tex")
    assert ("longtable" in (tmp_path / "trace.tex").read_text(encoding="utf-8")) == is_long
    command = [
        need(shutil.which("pdflatex"), "LaTeX"),
        "-halt-on-error",
        "-interaction=batchmode",
        "trace.tex",
    ]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == 0
