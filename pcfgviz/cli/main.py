"""The `pcfgviz` command."""

import json
import math
import re
import sys
from typing import Any

import click

from ..algorithms import TABLE
from ..deduction import decimal
from ..deduction.semiring import SEMIRINGS
from ..deduction.style import POSITION_FORMS, WEIGHT_FORMS
from ..errors import Error
from ..grammar import Grammar
from ..grammar.derivation import ORDERS
from ..grammar.tables.lr import LR_KINDS
from ..parsing import result as results
from ..teaching.checker.cases import STAGES
from ..treebank import evaluation
from ..treebank.reading import read_trees
from . import course, grammars
from .common import in_flags, input_sentences, run, takes_grammar, warn_of

_table = click.option(
    "--table", type=click.Choice(LR_KINDS), help="The table of glr or shift-reduce; by default, slr."
)


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pcfgviz")
def pcfgviz() -> None:
    """Watch context-free parsers work. GRAMMAR is a file, or the name of a bundled grammar."""


for command in (
    course.app,
    course.lab,
    course.lessons,
    course.site,
    grammars.check,
    grammars.convert,
    grammars.reestimate,
    grammars.table,
):
    pcfgviz.add_command(command)


@pcfgviz.command()
@takes_grammar
@click.argument("sentence")
@click.option("-a", "--algorithm", type=click.Choice([*TABLE, *ORDERS]), default="cky", show_default=True)
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    help="Its ending gives the type: .html .svg .png .pdf .tex .gif; .md or .csv for the trace table.",
)
@click.option("--step", type=int, help="The step to draw; -1 is the last.")
@click.option("--panel", metavar="NAME", help="Draw one panel alone, such as chart, tree or trace.")
@click.option("--by", metavar="SIZE", help="Coarser steps for a .gif or .pdf, such as cell.")
@click.option("--layout", type=click.Choice(["pyramid", "triangle", "table"]))
@click.option("--positions", type=click.Choice(POSITION_FORMS))
@click.option("--weights", type=click.Choice(WEIGHT_FORMS))
@click.option("--order", type=click.Choice(["length", "end"]), help="The order in which CKY fills its cells.")
@click.option(
    "--closure", type=click.Choice(["plain", "queue"]), help="Show the queue of CKY's unary closure."
)
@click.option("--semiring", type=click.Choice(list(SEMIRINGS)), help="What the items of CKY or Earley hold.")
@click.option("--threshold-beam", type=float, help="CKY drops items below this share of their cell's best.")
@click.option("--rank-beam", type=int, help="CKY keeps only so many items in a cell.")
@click.option("--first-item", type=click.Choice(["rules", "dummy"]), help="What Earley starts from.")
@click.option("--scan", type=click.Choice(["words", "parts-of-speech"]), help="What Earley scans.")
@click.option("--grow", type=click.Choice(["right-first", "either-way"]), help="How head-driven edges grow.")
@_table
@click.option("--view", type=click.Choice(["hypergraph", "automaton"]))
@click.option("--agenda", type=click.Choice(["best-first", "queue", "stack"]))
@click.option(
    "--exhaustive", is_flag=True, default=None, help="Go on after the goal, until the agenda is empty."
)
def show(grammar: Grammar, sentence: str, algorithm: str, output: str, **settings: Any) -> None:
    """Write the run of a parser on SENTENCE to a file."""
    from ..frontends.player import show as make_player

    warn_of(grammar)
    part = {name: settings.pop(name) for name in ("step", "panel", "by")}
    player = make_player(
        grammar, sentence, algorithm, **{name: v for name, v in settings.items() if v is not None}
    )
    if part["panel"] == "trace" or output.lower().endswith((".md", ".csv")):
        player.trace.save(output)
    else:
        player.save(output, **part)
    click.echo(f"{output}: {player!r}")


@pcfgviz.command()
@takes_grammar
@click.argument("sentences", nargs=-1)
@click.option("-a", "--algorithm", type=click.Choice(list(TABLE)), help="By default, the quickest exact way.")
@click.option(
    "-k", "--k", type=click.IntRange(min=0), default=1, show_default=True, help="How many trees to print."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON object a sentence, one a line.")
@click.option("--derivation", type=click.Choice(ORDERS), help="Print each tree's derivation too.")
@_table
def parse(
    grammar: Grammar,
    sentences: tuple[str, ...],
    algorithm: str | None,
    k: int,
    as_json: bool,
    derivation: str | None,
    table: str | None,
) -> None:
    """Parse SENTENCES, or else each line of standard input."""
    warn_of(grammar)
    for sentence in sentences or input_sentences():
        result = results.parse(grammar, sentence, algorithm, **({"table": table} if table else {}))
        click.echo((_as_json if as_json else _as_text)(result, k, derivation))


def _as_text(result: results.Result, k: int, order: str | None) -> str:
    lines = [f"{' '.join(result.words) or 'ε'}: {result._summary()}", *map(in_flags, result.reasons)]
    for tree in result.k_best(k):
        lines.append(f"{decimal(tree.log_probability)}  {tree}" if result.grammar.weighted else str(tree))
        lines += [f"  {tree.derivation(order)!r}"] if order else []
    return "\n  ".join(lines)


def _as_json(result: results.Result, k: int, order: str | None) -> str:
    def number(value: float) -> float | str | None:
        return {math.inf: "infinite", -math.inf: None}.get(value, value)

    return json.dumps(
        {
            "words": result.words,
            "accepted": result.accepted,
            "count": number(result.count),
            "log_inside": number(result.log_inside),
            "trees": [
                {"tree": str(t), "log_probability": number(t.log_probability)}
                | ({"derivation": t.derivation(order)} if order else {})
                for t in result.k_best(k)
            ],
            "reasons": [*map(in_flags, result.reasons)],
        }
    )


@pcfgviz.command()
@click.argument("gold")
@click.argument("predicted")
@click.option("--encoding", metavar="NAME", help="The files' encoding, if it is not UTF-8 or UTF-16.")
def evaluate(gold: str, predicted: str, encoding: str | None) -> None:
    """Labelled precision, recall and F1 of the PREDICTED trees, by evalb's conventions."""
    golds, guesses = (read_trees(path, encoding=encoding) for path in (gold, predicted))
    if not golds:
        raise Error(f"{gold} holds no tree, so there is nothing to score.")
    click.echo(repr(evaluation.evaluate(golds, guesses)))


@pcfgviz.command()
@takes_grammar
@click.option(
    "-o", "--output", required=True, metavar="FILE", help="NAME.html or NAME.tex. The key goes to NAME-key."
)
@click.option("-n", "--count", type=int, default=4, show_default=True, help="How many exercises.")
@click.option("--length", type=int, default=5, show_default=True, help="The words in each sentence.")
@click.option(
    "--trees", default="1-", show_default=True, metavar="N, N-M or N-", help="The trees of each sentence."
)
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("-a", "--algorithm", type=click.Choice(["cky", "earley"]), default="cky", show_default=True)
@click.option("--layout", type=click.Choice(["pyramid", "triangle", "table"]))
@click.option("--weights", type=click.Choice(WEIGHT_FORMS))
@click.option(
    "--semiring", type=click.Choice(list(SEMIRINGS)), help="What the student writes beside each item."
)
def worksheet(grammar: Grammar, output: str, trees: str, **settings: Any) -> None:
    """Write exercises with blank charts, and an answer key."""
    from ..teaching.worksheets.worksheet import worksheet as make_worksheet

    warn_of(grammar)
    if not (bounds := re.fullmatch(r"([0-9]+)(-([0-9]*))?", trees)):
        raise Error(f"--trees is a number or a range, such as 1, 2-5 or 2-; not {trees!r}.")
    most = int(bounds[3]) if bounds[3] else math.inf if bounds[2] else int(bounds[1])
    sheet = make_worksheet(grammar, trees=(int(bounds[1]), most), **settings)
    sheet.save(output)
    click.echo("\n  ".join([f"{output}, and its key:", *map(" ".join, sheet.sentences)]))


@pcfgviz.command(
    "check-parser", context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False}
)
@click.argument("command", nargs=-1, required=True, type=click.UNPROCESSED)
@click.option(
    "--time-limit", type=float, default=10, show_default=True, help="Seconds for one run of the program."
)
@click.option(
    "--stage", "stages", multiple=True, metavar="NAME", help="Run only this stage; may be repeated."
)
def check_parser(command: tuple[str, ...], time_limit: float, stages: tuple[str, ...]) -> None:
    """Test a program that follows `pcfg_tool parse`, as in: pcfgviz check-parser -- ./pcfg_tool parse"""
    from ..teaching.checker import checking

    report = checking.check_parser(command, stages=stages or STAGES, time_limit=time_limit)
    click.echo(repr(report))
    sys.exit(0 if report else 1)


def main() -> None:
    run(pcfgviz)
