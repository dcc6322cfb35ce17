"""What the views show, checked without a browser."""

from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

import pcfgviz as pv
from pcfgviz.drawing.svg import to_svg
from pcfgviz.grammar.loading import examples
from pcfgviz.scenes.still import Stills
from pcfgviz.scenes.trees import draw_tree
from tests.random_grammars import tasks


def shown(player, title, step):
    scene = player._scene
    stills = Stills(scene, player._view)
    stills.draw(step)
    panel = next(panel for panel in scene.panels if panel.title.startswith(title))
    return stills.panel(panel, scene.frames[step], False).shapes


def overlap(a, b):
    return (
        min(a.x + a.width, b.x + b.width) - max(a.x, b.x)
        > 1
        < min(a.y + a.height, b.y + b.height) - max(a.y, b.y)
    )


@pytest.mark.slow
@settings(max_examples=25)
@given(tasks(longest=3))
def test_every_algorithm_shows_every_grammar(task):
    for algorithm in pv.ALGORITHMS:
        player = pv.show(*task, algorithm)
        stills = Stills(player._scene, player._view)
        for step in (player.last_step // 2, player.last_step):
            assert ElementTree.fromstring(to_svg(stills.draw(step))).tag.endswith("svg")
        assert "misses it" not in player._scene.frames[-1].text


@pytest.mark.parametrize("layout", ["pyramid", "triangle", "table"])
@pytest.mark.parametrize("name", ["palindromes", "flight", "jel-kolem-domu"])
def test_each_chip_is_in_its_own_cell_and_none_overlap(name, layout):
    grammar = pv.load_grammar(name)
    player = pv.show(grammar, grammar.sentences[0], layout=layout)
    shapes = shown(player, "chart", player.last_step)
    items = list(player._scene.numbers)
    chips = [shape for shape in shapes if shape.item is not None]
    assert not any(overlap(a, b) for a, b in combinations(chips, 2))
    cells = {}
    for chip in chips:
        if len(item := items[chip.item]) == 3:
            (cell,) = (shape for shape in shapes if shape.look == "cell" and overlap(shape, chip))
            assert cells.setdefault(item[1:], cell) is cell
    words = sorted(shape.x for shape in shapes if shape.look == "word")
    for (i, j), cell in cells.items():
        x = {"pyramid": (words[i] + words[j - 1]) / 2, "triangle": words[j - 1], "table": words[i]}[layout]
        assert cell.x == pytest.approx(x)


def test_the_agenda_shows_its_items_in_the_order_they_leave():
    player = pv.show("knuth", "a a", "deductive", weights="-log10")

    def rows(step):
        return [(s.text, s.note) for s in sorted(shown(player, "agenda", step), key=lambda s: s.y) if s.note]

    assert rows(4) == [
        ("[A, 0, 1]", "0.398"),
        ("[A, 1, 2]", "0.398"),
        ("[S, 0, 1]", "0.523"),
        ("[S, 1, 2]", "0.523"),
    ]
    assert rows(9) == [("[S, 0, 2]", "1.921")]
    assert rows(10) == [("[S, 0, 2]", "1.268")]


@pytest.mark.parametrize("name", examples())
def test_trees_keep_their_words_in_order(name):
    grammar = pv.load_grammar(name)
    for tree in pv.parse(grammar, grammar.sentences[0]).k_best(3):
        shapes = draw_tree(tree).shapes
        edges, nodes = [s for s in shapes if s.points], [s for s in shapes if not s.points]
        assert not any(overlap(a, b) for a, b in combinations(nodes, 2))
        ends = [(e.y, e.x + e.points[0], e.x + e.points[2]) for e in edges]
        assert all(
            a[1] <= b[1] + 0.2 and a[2] < b[2] for a, b in combinations(ends, 2) if abs(a[0] - b[0]) < 1
        )


def test_the_step_trait_stays_within_the_run():
    player = pv.show("knuth", "a a", step=-1)
    assert player.step == player.last_step == len(list(pv.cky("knuth", "a a"))) + 1
    player.step = 10_000
    assert player.step == player.last_step


def test_the_player_says_that_it_binarised_and_ends_in_the_users_rules():
    scene = pv.show("arithmetic", "N + N")._scene
    assert "binarised" in scene.frames[0].text
    assert {shape.text for shape in scene.tree(scene.pages[0].tree).shapes} == {"", "T", "F", "N", "+"}


def test_a_grammar_draws_its_symbols_as_text():
    html = pv.Grammar.from_text("S -> '<b>' PRP$ PRP$\nPRP$ -> 'x'")._repr_html_()
    assert "&lt;b&gt;" in html and "PRP<span>$</span>" in html


@pytest.mark.slow
@settings(max_examples=25)
@given(tasks(longest=3))
def test_the_other_views_show_every_grammar(task):
    result = pv.parse(*task)
    if result.accepted:
        forest = pv.show(result.forest)
        lit = {s.text for s in shown(forest, "forest", 1) if s.mark == "best" and s.text}
        assert "S" in lit
        normal = pv.chomsky_normal_form(task[0].unweighted())
        player = pv.show(normal)
        chips = [s for s in shown(player, "grammar", player.last_step) if s.look == "chip"]
        assert sorted(s.text for s in chips) == sorted(
            str(rule).partition("→ ")[2] for rule in normal.grammar.rules
        )
    assert "automaton" in pv.show(*task, "glr", view="automaton").get_state()["_payload"]


@pytest.mark.parametrize("algorithm", ["top-down", "bottom-up", "head-driven"])
def test_arc_labels_do_not_overlap_and_complete_ones_are_above_the_words(algorithm):
    player = pv.show("jel-kolem-domu", "jel kolem domu", algorithm)
    shapes, items = shown(player, "edges", player.last_step), list(player._scene.numbers)
    chips, line = [s for s in shapes if s.item is not None], next(s.y for s in shapes if s.look == "word")
    assert not any(overlap(a, b) for a, b in combinations(chips, 2))
    assert all((chip.y < line) == bool(items[chip.item].finished) for chip in chips)


def test_the_inference_rule_is_filled_in():
    texts = [s.text for s in shown(pv.show("knuth", "a a", "deductive"), "inference", 8) if s.text]
    assert {"complete", "x₁·x₂·p: [A, i, k]", "0.3: [S, 0, 1]", "0.4: [A, 1, 2]", "0.012: [S, 0, 2]"} <= set(
        texts
    )


def test_the_heat_map_gives_each_spans_posterior():
    texts = [
        shape.text for shape in pv.heat_map(pv.parse("flight", "I booked a flight from LA"))._drawing.shapes
    ]
    assert {"S 1", "Nominal 0.73", "NP 0.27"} <= set(texts)
