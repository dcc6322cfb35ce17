"""Steps that a student can check against their own course's slides."""

import pytest
from hypothesis import given

import pcfgviz as pv
from pcfgviz.scenes.notation import restated
from pcfgviz.scenes.still import Stills
from tests.random_grammars import tasks

FLIGHTS = """S -> VP [1]
VP -> Verb NP [1]
NP -> Det Noun [1]
Verb -> book [.5] | prefer [.5]
Noun -> book [.1] | flight [.9]
Det -> that [1]"""


def new_items(*run, **options):
    return [str(step.item) for step in pv.steps(*run, **options) if step.outcome == "new"]


def texts(player, panel, step):
    shapes = Stills(player._scene, player._view).alone(step % (player.last_step + 1), panel).shapes
    return [text for shape in shapes for text in (shape.text, shape.note) if text]


def test_earleys_sentences_tell_items_apart_by_origin():
    steps = list(pv.earley("knuth", "a a"))
    assert str(steps[21]).endswith("gets S → S • S (origin 1).")
    assert str(steps[24]).endswith("gets S → S • S (origin 0).")


def test_earley_as_jurafsky_and_martin_have_it():
    items = new_items(FLIGHTS, "book that flight", "earley", first_item="dummy", scan="parts-of-speech")
    assert items[:4] == [
        "[γ → • S, 0, 0]",
        "[S → • VP, 0, 0]",
        "[VP → • Verb NP, 0, 0]",
        "[Verb → book •, 0, 1]",
    ]
    assert items[-1] == "[γ → S •, 0, 3]"
    assert not any(f"• {word}" in item for item in items for word in ("book", "prefer", "that", "flight"))


def test_head_driven_edges_can_grow_either_way():
    grammar = (
        "S -> CLAUSE\nCLAUSE -> V ^OPTPREP N\nOPTPREP -> ε | PREP\nV -> jel\nPREP -> kolem\nN -> domu | kolem"
    )
    run = grammar, "jel kolem domu", "head-driven"
    assert (len(new_items(*run)), len(new_items(*run, grow="either-way"))) == (21, 23)
    assert pv.parse(*run, grow="either-way").count == 1
    assert "1 tree" in repr(pv.show(*run, grow="either-way"))


@given(tasks(longest=3))
def test_growing_either_way_completes_the_same_edges(task):
    def complete(grow):
        steps = pv.steps(*task, "head-driven", grow=grow)
        return {step.item for step in steps if step.outcome == "new" and step.item.finished}

    assert complete("either-way") == complete("right-first")


def test_ungers_goals_over_like_words_read_apart():
    goals = [str(step) for step in pv.steps("S -> N N\nN -> a", "a a", "unger") if step.action == "goal"]
    assert len(set(goals)) == len(goals) == 3


def test_ckys_queue_gives_the_best_first_and_ends_empty():
    run = "S -> A [.9] | a [.1]\nA -> a [.8]", "a"
    steps = list(pv.steps(*run, closure="queue"))
    assert [step.item.symbol for step in steps if step.action == "dequeue"] == ["A", "S"]
    player = pv.show(*run, closure="queue")
    assert texts(player, "queue", 2) == ["[S, 0, 1]", "0.1", "[A, 0, 1]", "0.8"]
    assert texts(player, "queue", -1) == ["empty"]


@pytest.mark.parametrize("beam", [{"rank_beam": 1}, {"threshold_beam": 0.9}])
def test_a_beam_drops_items_and_owns_up_to_a_lost_parse(beam):
    dropped = [str(step.item) for step in pv.steps("knuth", "a a", **beam) if step.action == "prune"]
    assert dropped == ["[S, 0, 1]", "[S, 1, 2]"]
    assert f"{next(iter(beam))} dropped items" in pv.parse("knuth", "a a", "cky", **beam).reasons[0]


def test_an_item_on_the_threshold_stays():
    assert pv.parse("knuth", "a a", "cky", threshold_beam=0.75).count == 2


@pytest.mark.parametrize(
    "beam", [{"rank_beam": 0}, {"rank_beam": 1.5}, {"threshold_beam": 2}, {"threshold_beam": "x"}]
)
def test_a_beam_that_makes_no_sense(beam):
    with pytest.raises(pv.Error, match="must be"):
        pv.show("knuth", "a a", **beam)


def test_a_run_that_stops_at_the_goal_claims_only_what_it_found():
    stopped = pv.show("eab", "e a b", "deductive")
    assert "accepted, best 0.3" in repr(stopped) and len(stopped._scene.pages) == 1
    chart = Stills(stopped._scene, stopped._view).alone(stopped.last_step).shapes
    assert {shape.text for shape in chart if (shape.look, shape.mark) == ("waiting", "")} == {"C", "D"}
    assert "2 trees" in repr(pv.show("eab", "e a b", "deductive", exhaustive=True))


def test_a_weighted_rule_has_its_weights_in_the_fraction():
    player = pv.show("knuth", "a a", "deductive", weights="-log10", positions="words")
    assert texts(player, "inference", 8) == [
        *("x₁: [B, i, j] x₂: [C, j+1, k]", "x₁+x₂+|log p|: [A, i, k]", "if p: A → B C", "complete"),
        *("0.523: [S, 1, 1]", "0.398: [A, 2, 2]", "1.921: [S, 1, 2]"),
    ]
    improved = player.trace.rows[-1].step
    lines = Stills(player._scene, player._view).alone(improved, "pseudocode").shapes
    assert [line.text for line in lines if line.mark] == ["complete", "a known one keeps the better weight"]


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("[i, j] [i, m] [m, j] [0, n]", "words", "[i, j] [i, m] [m+1, j] [1, n]"),
        ("[i, j] [i, m] [m, j] [0, n]", "position-length", "[i, j] [i, m] [i+m, j−m] [1, n]"),
        ("[a, i, i+1] if word i+1 is a", "words", "[a, i, i] if word i is a"),
        ("[A, i, j] [B, i, j+1] if word j+1", "position-length", "[A, i, j] [B, i, j+1] if word i+j"),
        ("[A, i, j] [B, j, j]", "words", "[A, i, j] [B, after j]"),
    ],
)
def test_rules_count_as_the_items_do(text, form, expected):
    assert restated(text, form) == expected


def test_items_by_position_and_length():
    assert pv.show("palindromes", "aba", positions="position-length").trace.rows[2].item == "[S, 2, 1]"


@pytest.mark.slow
@pytest.mark.parametrize(("length", "exponents"), [(4, False), (12, True)])
def test_a_chart_has_one_number_format(length, exponents):
    rows = pv.show("S -> S S [.1] | a [.1]", ["a"] * length).trace
    assert {"e" in row.weight for row in rows} == {exponents}


@pytest.mark.parametrize(
    "options", [{"rank_beam": 1}, {"closure": "queue"}, {"algorithm": "earley", "scan": "parts-of-speech"}]
)
def test_practice_follows_a_convention(options):
    assert pv.practice(FLIGHTS, "book that flight", **options)._questions


def test_glr_dims_what_is_on_no_live_stack():
    player = pv.show("S -> A b\nA -> a", "a b", "glr")
    shift_b = next(row.step for row in player.trace if "b, 1, 2" in row.item)
    shapes = Stills(player._scene, player._view).alone(shift_b).shapes
    assert [shape.text for shape in shapes if shape.look == "chip" and shape.mark == "dead"] == ["a"]
