"""The `pcfgviz` command."""

import json
import math
from pathlib import Path
from typing import Any

import click

from ..errors import counted, listing
from ..files import write_whole
from ..grammar.binarise import binarise, debinarise
from ..grammar.grammar import Grammar
from ..grammar.normal_form import chomsky_normal_form
from ..grammar.notations import WRITERS
from ..grammar.notations.columns import check_dresden_start, dresden_files
from ..parsing import result as results
from ..parsing.style import POSITION_FORMS, WEIGHT_FORMS
from ..parsing.table import ALGORITHMS
from ..parsing.weight import decimal
from ..treebank import evaluation
from ..treebank.reading import read_trees
from .common import input_lines, run, takes_grammar, warn


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="pcfgviz")
def pcfgviz() -> None:
    """Watch context-free parsers work. GRAMMAR is a file, or the name of a bundled grammar."""


def _warn(grammar: Grammar) -> None:
    for finding in grammar.diagnose():
        if finding.warning and finding.kind != "cycle":
            warn(finding)


@pcfgviz.command()
@takes_grammar
@click.argument("sentence")
@click.option("-a", "--algorithm", type=click.Choice(ALGORITHMS), default="cky", show_default=True)
@click.option("-o", "--output", required=True, metavar="FILE", help="A .html file, which plays offline.")
@click.option("--layout", type=click.Choice(["pyramid", "triangle", "table"]))
@click.option("--positions", type=click.Choice(POSITION_FORMS))
@click.option("--weights", type=click.Choice(WEIGHT_FORMS))
@click.option("--order", type=click.Choice(["length", "end"]), help="The order in which CKY fills its cells.")
@click.option("--view", type=click.Choice(["hypergraph", "automaton"]))
@click.option("--agenda", type=click.Choice(["best-first", "queue", "stack"]))
@click.option(
    "--exhaustive", is_flag=True, default=None, help="Go on after the goal, until the agenda is empty."
)
def show(grammar: Grammar, sentence: str, algorithm: str, output: str, **settings: Any) -> None:
    """Write the run of a parser on SENTENCE to a file."""
    from ..views.player import show as make_player

    _warn(grammar)
    player = make_player(
        grammar, sentence, algorithm, **{name: v for name, v in settings.items() if v is not None}
    )
    player.save(output)
    click.echo(f"{output}: {player!r}")


@pcfgviz.command()
@takes_grammar
@click.argument("sentences", nargs=-1)
@click.option("-a", "--algorithm", type=click.Choice(ALGORITHMS), help="By default, the quickest exact way.")
@click.option(
    "-k", "--k", type=click.IntRange(min=0), default=1, show_default=True, help="How many trees to print."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON object a sentence, one a line.")
def parse(grammar: Grammar, sentences: tuple[str, ...], algorithm: str | None, k: int, as_json: bool) -> None:
    """Parse SENTENCES, or else each line of standard input."""
    _warn(grammar)
    for sentence in sentences or input_lines():
        result = results.parse(grammar, sentence, algorithm)
        click.echo(_as_json(result, k) if as_json else _as_text(result, k))


def _as_text(result: results.Result, k: int) -> str:
    lines = [f"{' '.join(result.words) or 'ε'}: {result._summary()}", *result.reasons]
    for tree in result.k_best(k):
        lines.append(f"{decimal(tree.log_probability)}  {tree}" if result.grammar.weighted else str(tree))
    return "\n  ".join(lines)


def _as_json(result: results.Result, k: int) -> str:
    def number(value: float) -> float | str | None:
        return {math.inf: "infinite", -math.inf: None}.get(value, value)

    return json.dumps(
        {
            "words": result.words,
            "accepted": result.accepted,
            "count": number(result.count),
            "log_inside": number(result.log_inside),
            "trees": [
                {"tree": str(t), "log_probability": number(t.log_probability)} for t in result.k_best(k)
            ],
            "reasons": result.reasons,
        }
    )


@pcfgviz.command()
@takes_grammar
def check(grammar: Grammar) -> None:
    """Say how GRAMMAR was read, and what looks wrong with it."""
    kind = "weighted rule" if grammar.weighted else "rule"
    click.echo(
        f"{counted(len(grammar.rules), kind)} in {grammar.notation} notation; start symbol {grammar.start}"
    )
    for noun, symbols in (
        ("nonterminal", grammar.nonterminals),
        ("terminal", [*map(repr, grammar.terminals)]),
    ):
        click.echo(f"{counted(len(symbols), noun)}: {listing(symbols, most=30)}")
    findings = grammar.diagnose()
    for finding in findings:
        click.echo(f"{'Warning' if finding.warning else 'Note'}: {finding}")
    if not any(finding.warning for finding in findings):
        click.echo("Nothing looks wrong.")


@pcfgviz.command()
@takes_grammar
@click.option("--cnf", is_flag=True, help="Convert to Chomsky normal form.")
@click.option("--binarise", "split", is_flag=True, help="Split the rules of more than two symbols.")
@click.option("--debinarise", "join", is_flag=True, help="Undo --binarise.")
@click.option("--normalise", is_flag=True, help="First scale each nonterminal's weights to sum to one.")
@click.option("--explain", is_flag=True, help="Print each change, with its reason, on standard error.")
@click.option(
    "--to", type=click.Choice(WRITERS), default="slides", show_default=True, help="The notation to write."
)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="By default, standard output. For Dresden, the stem of three files.",
)
def convert(
    grammar: Grammar,
    cnf: bool,
    split: bool,
    join: bool,
    normalise: bool,
    explain: bool,
    to: str,
    output: str | None,
) -> None:
    """Write GRAMMAR in another form, or another notation."""
    _warn(grammar)
    grammar = grammar.normalised() if normalise else grammar
    for wanted, transform in ((join, debinarise), (split, binarise), (cnf, chomsky_normal_form)):
        if wanted:
            conversion = transform(grammar)
            grammar = conversion.grammar
            for each in (each for each in conversion.passes if explain and each.changes):
                click.echo("\n  ".join([f"{each.name}:", *map(str, each.changes)]), err=True)
    if to in ("nltk", "dresden") and any(rule.head is not None for rule in grammar.rules):
        warn(f"The {to} notation has no mark for a rule's head, so the marks are left out.")
    if output and to == "dresden":
        check_dresden_start(grammar.rules, grammar.start)
        stem = output.removesuffix(".rules")
        write_whole(
            {Path(f"{stem}.{end}"): text for end, text in dresden_files(grammar.rules, grammar.start).items()}
        )
    elif output:
        write_whole({Path(output): grammar.to_text(to)})
    else:
        click.echo(grammar.to_text(to), nl=False)


@pcfgviz.command()
@click.argument("gold")
@click.argument("predicted")
@click.option("--encoding", metavar="NAME", help="The files' encoding, if it is not UTF-8 or UTF-16.")
def evaluate(gold: str, predicted: str, encoding: str | None) -> None:
    """Labelled precision, recall and F1 of the PREDICTED trees, by evalb's conventions."""
    click.echo(
        repr(evaluation.evaluate(*(read_trees(path, encoding=encoding) for path in (gold, predicted))))
    )


def main() -> None:
    run(pcfgviz)
