import json
import re
import subprocess
import sys

import pytest


def test_parse_prints_trees_and_reasons(cli):
    done = cli("parse", "knuth", "a a", "b", "--k", "5")
    assert done.status == 0
    assert done.out.splitlines()[:4] == [
        "a a: 2 trees, best 0.054, total 0.066",
        "  0.054  (S (S a) (S a))",
        "  0.012  (S (S a) (A a))",
        "b: no parse",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_parse_reads_standard_input_and_writes_json(cli, tmp_path, encoding):
    (tmp_path / "g.cfg").write_text("S -> S | č | ε", encoding="utf-8")
    done = cli("parse", "g.cfg", "--json", stdin="č\r\n\r\nx".encode(encoding))
    first, empty, unknown = map(json.loads, done.out.splitlines())
    assert (first["count"], first["trees"]) == ("infinite", [{"tree": "(S č)", "log_probability": 0}])
    assert (empty["words"], empty["accepted"]) == ([], True)
    assert (unknown["count"], unknown["log_inside"]) == (0, None)


def test_check_says_how_the_grammar_was_read(cli, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> aSb | B | B\nB -> bB", encoding="utf-8")
    out = cli("check", "g.cfg", PYTHONIOENCODING="ascii").out
    assert "3 rules in compact notation; start symbol S" in out and "S and B never derive" in out


def test_show_writes_a_page(cli, tmp_path):
    assert cli("show", "knuth", "a a", "-a", "deductive", "--weights=-log10", "-o", "run.html").status == 0
    assert "1.268" in (tmp_path / "run.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "missing.cfg"], "no file missing.cfg"),
        (["check", "."], "Cannot read"),
        (["parse", "catalan", "a", "--start", "T"], "T has no rule"),
        (["parse", "catalan", "a", "-a", "early"], "'early' is not one of"),
        (["show", "catalan", "a", "-o", "nowhere/x.html"], "no such folder"),
        (["show", "catalan", "a", "-o", "x.docx"], "no file type"),
    ],
)
def test_a_mistake_gives_one_message(cli, arguments, message):
    done = cli(*arguments)
    assert done.status != 0 and message in done.err and done.err.count("Error") == 1


def test_parsing_loads_no_drawing_library():
    code = "import sys, pcfgviz as pv; r = pv.parse('knuth', 'a a'); r.best, repr(r); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "pcfgviz.parsing.forest" in loaded
    assert not {"matplotlib", "ipywidgets", "anywidget", "pygraphviz", "IPython"}.intersection(loaded)


def test_convert_to_normal_form_and_back_from_binary(cli):
    done = cli("convert", "arithmetic", "--cnf", "--explain", "-o", "cnf.cfg")
    assert "Remove T → F" in done.err
    assert cli("parse", "cnf.cfg", "N*N+N").out.startswith("N * N + N: 1 tree")
    cli("convert", "flight", "--binarise", "-o", "binary.cfg")
    assert "Verb NP PP [1/9]" in cli("convert", "binary.cfg", "--debinarise").out


def test_windows_leaves_a_sentence_as_it_is(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> * ~ $HOME", encoding="utf-8")
    as_on_windows = (
        "import click.core, os, types; click.core.os = types.SimpleNamespace(**{**vars(os), 'name': 'nt'})"
    )
    code = f"{as_on_windows}; from pcfgviz.cli.main import main; main()"
    command = [sys.executable, "-c", code, "parse", "g.cfg", "*", "~", "$HOME"]
    out = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert [line for line in out.splitlines() if line[0] != " "] == [
        "*: no parse",
        "~: no parse",
        "$HOME: no parse",
    ]


def test_an_empty_last_line_is_no_sentence(cli):
    done = cli("parse", "brackets", "--json", stdin="()\n\n()\n\n")
    assert [json.loads(line)["words"] for line in done.out.splitlines()] == [["(", ")"], [], ["(", ")"]]


@pytest.mark.parametrize(
    ("text", "arguments", "flag"),
    [
        ("S -> A B 0.5\nS -> B A 0.5", ["check"], "with --lexicon."),
        ("NP -> (D) A* N\nD -> the\nA -> big\nN -> dog", ["check"], "--notation ebnf"),
        ("S -> a [2] | b [1]", ["check"], "pcfgviz convert --normalise"),
        ("S -> S a | a", ["parse", "a", "-a", "dcg"], "--algorithm earley"),
        ("S -> a", ["show", "a", "-o", "x.svg", "--by", "cell"], "--by is for"),
    ],
)
def test_a_message_names_the_flag(cli, tmp_path, text, arguments, flag):
    (tmp_path / "g.cfg").write_text(text, encoding="utf-8")
    done = cli(arguments[0], "g.cfg", *arguments[1:])
    assert flag in done.out + done.err and not re.search(r"[a-z]=|grammar\.\w+\(", done.out + done.err)


def test_tables_checks_and_conversions_for_ll(cli, tmp_path):
    assert cli("table", "arithmetic").out.startswith(
        "The grammar is SLR(1), LALR(1) and LR(1), but not LL(1)"
    )
    assert "T is left recursive" in cli("table", "arithmetic", "ll1").out
    assert (
        cli("convert", "arithmetic", "--remove-left-recursion", "--left-factor", "-o", "ll.cfg").status == 0
    )
    assert cli("table", "ll.cfg", "ll1", "-o", "t.html").out == "t.html: LL(1) table: no conflict\n"
    assert "T ⇒ F T' ⇒ N F' T'" in cli("parse", "ll.cfg", "N", "-a", "ll1", "--derivation", "leftmost").out
    same = cli("check", "ll.cfg", "--against", "arithmetic", "--ambiguity", "--length", 7)
    assert (same.status, same.out.count("up to 7 words")) == (0, 2)
    assert (
        cli("check", "catalan", "--ambiguity").status
        == cli("check", "catalan", "--against", "knuth").status
        == 1
    )
    assert "--algorithm glr" in cli("parse", "catalan", "a a a", "-a", "shift-reduce", "--table", "lr1").err


def test_show_writes_a_trace_table_and_any_algorithms_main_view(cli, tmp_path):
    run = ("show", "knuth", "a a", "-a", "earley")
    assert cli(*run, "-o", "t.md").status == cli(*run, "--panel", "trace", "-o", "t.tex").status == 0
    assert "| scan |" in (tmp_path / "t.md").read_text("utf-8")
    assert "tabular" in (tmp_path / "t.tex").read_text("utf-8")
    cli(*run, "--panel", "chart", "-o", "c.svg")
    assert "set 2" in (tmp_path / "c.svg").read_text("utf-8")
