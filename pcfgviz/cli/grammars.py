"""The commands that check a grammar, or make a new one from it."""

import sys
from functools import partial
from io import BytesIO
from pathlib import Path

import click

from ..drawing import export
from ..errors import Error, counted, listing
from ..files import read_text, write_whole
from ..grammar import Grammar, load_grammar
from ..grammar.language import shortest_sentences
from ..grammar.notations import WRITERS
from ..grammar.notations.dresden import check_dresden_start, dresden_files
from ..grammar.tables.cells import TITLES
from ..grammar.tables.table import classify, parse_table
from ..grammar.transforms.binarise import binarise, debinarise
from ..grammar.transforms.for_ll import left_factor, remove_left_recursion
from ..grammar.transforms.normal_form import chomsky_normal_form
from .common import in_flags, input_lines, takes_grammar, warn, warn_of

_to = click.option(
    "--to", type=click.Choice(WRITERS), default="slides", show_default=True, help="The notation to write."
)
_output = click.option(
    "-o",
    "--output",
    metavar="FILE",
    help="By default, standard output. For Dresden, the stem of three files.",
)


@click.command()
@takes_grammar
@click.option(
    "--against", metavar="GRAMMAR", help="Compare its sentences with another's. Status 1 if they differ."
)
@click.option(
    "--ambiguity", is_flag=True, help="Look for a sentence with two trees. Status 1 if there is one."
)
@click.option("--length", type=click.IntRange(min=0), help="The most words to try for those.")
def check(grammar: Grammar, against: str | None, ambiguity: bool, length: int | None) -> None:
    """Say how GRAMMAR was read, and what looks wrong with it."""
    from ..figures.checks import check_grammar, find_ambiguity

    reference = None if against is None else load_grammar(against)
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
        click.echo(f"{'Warning' if finding.warning else 'Note'}: {in_flags(finding)}")
    if shortest := shortest_sentences(grammar):
        click.echo(f"Shortest sentences: {' · '.join(' '.join(words) or 'ε' for words in shortest)}")
    is_faulty = False
    if reference:
        warn_of(reference)
        comparison = check_grammar(grammar, reference, length)
        click.echo(in_flags(comparison.message) + f"\n  {comparison.tree}" * bool(comparison._drawing))
        is_faulty = not comparison
    if ambiguity:
        found = find_ambiguity(grammar, length)
        click.echo("\n  ".join([found.message, *map(str, found.trees)]))
        is_faulty |= bool(found)
    if is_faulty:
        sys.exit(1)
    if not any(finding.warning for finding in findings):
        click.echo("Nothing looks wrong.")


@click.command()
@takes_grammar
@click.argument("kind", type=click.Choice(list(TITLES)), required=False)
@click.option(
    "-o", "--output", metavar="FILE", help=".tex, .md or .csv for the table; .html plays its making."
)
def table(grammar: Grammar, kind: str | None, output: str | None) -> None:
    """Print a parse table of GRAMMAR. With no kind, say which of them have no conflict."""
    from ..frontends import page
    from ..scenes.prepare import prepare

    warn_of(grammar)
    if not kind:
        if output:
            raise Error(f"Name the table to write, after the grammar: {listing(TITLES, 'or')}.")
        classes = classify(grammar)
        click.echo("\n  ".join([repr(classes), *classes._lines()]))
        return
    made = parse_table(grammar, kind)
    if not output:
        click.echo(str(made))
        return
    file, ending = export.target(output, (".tex", ".md", ".csv", ".html"))
    write_whole(
        {file: page.saved(*prepare(made, None, "", {}), 0) if ending == ".html" else made._text(ending)}
    )
    click.echo(f"{output}: {repr(made)[1:-1]}")


@click.command()
@takes_grammar
@click.option("--cnf", is_flag=True, help="Convert to Chomsky normal form.")
@click.option("--sipser", is_flag=True, help="The same, with the passes in Sipser's order.")
@click.option("--binarise", "split", is_flag=True, help="Split the rules of more than two symbols.")
@click.option("--debinarise", "join", is_flag=True, help="Undo --binarise.")
@click.option("--remove-left-recursion", "turn", is_flag=True, help="Also the indirect and the hidden kind.")
@click.option("--left-factor", "factor", is_flag=True, help="Let no two rules of a nonterminal begin alike.")
@click.option("--normalise", is_flag=True, help="First scale each nonterminal's weights to sum to one.")
@click.option("--explain", is_flag=True, help="Print each change, with its reason, on standard error.")
@_to
@_output
def convert(
    grammar: Grammar,
    cnf: bool,
    sipser: bool,
    split: bool,
    join: bool,
    turn: bool,
    factor: bool,
    normalise: bool,
    explain: bool,
    to: str,
    output: str | None,
) -> None:
    """Write GRAMMAR in another form, or another notation."""
    warn_of(grammar)
    grammar = grammar.normalised() if normalise else grammar
    to_cnf = partial(chomsky_normal_form, order="sipser") if sipser else chomsky_normal_form
    for wanted, transform in (
        (join, debinarise),
        (turn, remove_left_recursion),
        (factor, left_factor),
        (split, binarise),
        (cnf or sipser, to_cnf),
    ):
        if wanted:
            conversion = transform(grammar)
            grammar = conversion.grammar
            for each in (each for each in conversion.passes if explain and each.changes):
                click.echo("\n  ".join([f"{each.name}:", *map(str, each.changes)]), err=True)
            if explain and conversion._on_weights:
                click.echo(conversion._on_weights, err=True)
    _write(grammar, to, output)


@click.command()
@takes_grammar
@click.argument("sentences", required=False)
@click.option("-n", "--iterations", type=click.IntRange(min=0), default=10, show_default=True)
@click.option("--figure", metavar="FILE", help="Plot the likelihood and the weights: .svg, .png or .pdf.")
@_to
@_output
def reestimate(
    grammar: Grammar, sentences: str | None, iterations: int, figure: str | None, to: str, output: str | None
) -> None:
    """Learn the weights of GRAMMAR from the file SENTENCES, or else from standard input: a sentence a line."""
    from ..figures import learning

    warn_of(grammar)
    plot = export.target(figure, (".svg", ".png", ".pdf")) if figure else None
    encoding = click.get_current_context().params["encoding"]
    text = "\n".join(input_lines()) if sentences in (None, "-") else read_text(str(sentences), encoding, warn)
    learnt = learning.reestimate(grammar, f"{text}\n", iterations)  # never taken for a file's name
    for remark in learnt._remarks():
        warn(remark)
    for number, log in enumerate(learnt.log_likelihoods):
        click.echo(f"{f'after {number}' if number else 'start'}: log likelihood {log:z.4f}", err=True)
    _write(learnt.grammar, to, output)
    if plot:
        learnt.figure.savefig(picture := BytesIO(), format=plot[1][1:], dpi=150)
        write_whole({plot[0]: picture.getvalue()})


def _write(grammar: Grammar, to: str, output: str | None) -> None:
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
