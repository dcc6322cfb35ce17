"""The stage in a browser, on a grammar too large for it."""

import pytest
from playwright.sync_api import expect

import pcfgviz as pv

NOUNS = " | ".join(f"noun{n}" for n in range(20))
GRAMMAR = f"""Sentence -> NounPhrase VerbPhrase
NounPhrase -> Determiner Nominal | NounPhrase Preposition NounPhrase
Nominal -> {NOUNS}
VerbPhrase -> Verb NounPhrase | VerbPhrase Preposition NounPhrase
Determiner -> the | a
Verb -> saw
Preposition -> with"""
SENTENCE = "the noun1 saw a noun2 with the noun3"
ON_SCREEN = """panel => [...panel.querySelectorAll("text")].flatMap(text => {
  const box = text.getBoundingClientRect(), port = (text.closest(".pv-canvas") ?? panel).getBoundingClientRect();
  const isWhole = box.left >= port.left - 1 && box.right <= port.right + 1
    && box.top >= port.top - 2 && box.bottom <= port.bottom + 2;
  const size = text.getAttribute("font-size") * text.getScreenCTM().a;
  return isWhole && text.textContent ? [[text.textContent, text.parentNode.getAttribute("class"), size]] : [];
})"""


@pytest.mark.parametrize("width", [1280, 390])
@pytest.mark.parametrize("algorithm", ["cky", "earley", "left-corner", "bottom-up"])
def test_the_words_the_new_item_and_its_source_are_always_in_view(offline, algorithm, width):
    player = pv.show(GRAMMAR, SENTENCE, algorithm)
    page = offline(player)
    page.set_viewport_size({"width": width, "height": 720})
    for row in [row for row in player.trace if row.sources][::-7]:
        page.get_by_role("slider").fill(str(row.step))
        texts = page.locator(".pv-slot-main").evaluate(ON_SCREEN)
        looks = " ".join(look for _, look, _ in texts)
        assert {text for text, look, _ in texts if "word" in look} >= set(SENTENCE.split()), row
        assert "mark-new" in looks and "mark-left" in looks, row
        assert min(size for _, _, size in texts) > 11.95


def test_hopeless_predictions_fold_behind_a_count_that_opens(offline, tmp_path):
    player = pv.show(GRAMMAR, SENTENCE, "earley")
    player.step = next(row.step for row in player.trace if "noun1 •" in row.item)
    page = offline(player)
    page.set_viewport_size({"width": 1280, "height": 560})
    sets = page.locator("[data-panel='item sets']")
    expect(sets).not_to_contain_text("• noun2")
    sets.get_by_text("19 cannot match").click()
    expect(sets).to_contain_text("• noun2")
    player.save(tmp_path / "whole.svg", panel="item sets")
    picture = (tmp_path / "whole.svg").read_text(encoding="utf-8")
    assert "noun19" in picture and "cannot match" not in picture


def test_edges_fold_too_and_a_folded_one_shows_while_it_is_lit(offline):
    player = pv.show(GRAMMAR, SENTENCE, "top-down")
    player.step = next(row.step for row in player.trace if "• noun7" in row.item)
    page = offline(player)
    edges = page.locator(".pv-slot-main .pv-canvas")
    expect(edges.locator(".pv-mark-new text")).to_have_text("Nominal → • noun7")
    expect(edges.locator(".pv-mark-new path")).to_have_count(1)
    expect(edges).not_to_contain_text("• noun6")
    page.get_by_role("slider").fill(str(next(row.step for row in player.trace if "noun1 •" in row.item)))
    expect(edges).to_contain_text("19 cannot match")


def test_at_a_notebooks_width_no_panel_moves_and_no_weight_is_cut(offline):
    player = pv.show(pv.Grammar.from_text(GRAMMAR).normalised(), "the noun1 saw a noun2", "left-corner")
    page = offline(player)
    page.set_viewport_size({"width": 850, "height": 560})
    places = set()
    for step in [*range(1, player.last_step, 5), player.last_step]:
        page.get_by_role("slider").fill(str(step))
        boxes, cut = page.evaluate("""() => [
          [...document.querySelectorAll(".pv-slot")].map(slot => JSON.stringify(slot.getBoundingClientRect())).join(),
          [...document.querySelectorAll(".pv-slot-agenda .pv-canvas")].filter(c => c.scrollWidth > c.clientWidth).length,
        ]""")
        places.add(boxes)
        assert not cut
    assert len(places) == 1


def test_a_row_of_the_trace_goes_to_its_step(offline):
    page = offline(pv.show("knuth", "a a", "deductive"))
    page.get_by_role("button", name="trace", exact=True).click()
    page.get_by_text("complete, replaces 5").click()
    expect(page.get_by_role("status")).to_contain_text("That beats 0.012")
    expect(page.locator("tr[data-state=left], tr[data-state=right]")).to_have_count(2)


def test_a_panel_can_have_the_whole_stage(offline):
    page = offline(pv.show("knuth", "a a", step=-1))
    enlarge = page.get_by_label("Enlarge or restore the panel: tree")
    enlarge.click()
    expect(page.locator(".pv-panel:visible")).to_have_count(1)
    enlarge.click()
    expect(page.locator("[data-panel=chart]")).to_be_visible()


def test_a_hidden_panel_gives_its_room_to_the_others(offline):
    page = offline(pv.show("knuth", "a a", "deductive", step=8))
    tree = page.locator("[data-panel=tree]")
    before = tree.bounding_box()["height"]
    page.get_by_label("Hide or show the panel: agenda").click()
    expect(page.locator(".pv-slot-agenda .pv-canvas")).to_be_hidden()
    assert tree.bounding_box()["height"] > before + 50


def test_conventions_switch_under_view(offline):
    page = offline(pv.show("girl-speaks", "The girl speaks", "earley", step=-1))
    page.get_by_text("View").click()
    page.get_by_label("first item").select_option("dummy")
    expect(page.get_by_role("status")).to_contain_text("has 1 tree")
    expect(page.locator("[data-panel='item sets']")).to_contain_text("γ → • S")


def test_a_beam_under_view_drops_items_and_takes_the_nearest_scene(offline):
    page = offline(pv.show("knuth", "a a", step=-1))
    page.get_by_text("View").click()
    page.get_by_label("order", exact=True).select_option("end")
    page.get_by_label("rank beam").select_option("1")
    expect(page.locator("[data-panel=chart] .pv-look-dropped")).to_have_count(2)
    expect(page.get_by_label("order", exact=True)).to_have_value("length")


def test_sipsers_order_is_under_view(offline):
    page = offline(pv.show(pv.chomsky_normal_form("S -> a S b | ε")))
    page.get_by_text("View").click()
    page.get_by_role("combobox", name="passes").select_option("sipser")
    expect(page.locator("[data-panel=passes]")).to_contain_text("1. add a new start symbol")


def test_a_player_that_was_hidden_for_a_moment_is_still_drawn(offline):
    page = offline(pv.show(GRAMMAR, SENTENCE, "earley", step=-20))
    drawn = page.evaluate("""() => {
      const player = document.querySelector(".pv-player"), canvas = player.querySelector(".pv-canvas");
      const before = canvas.querySelectorAll("[data-item]").length;
      player.hidden = player.parentNode.hidden = true;
      canvas.dispatchEvent(new Event("scroll"));
      player.hidden = player.parentNode.hidden = false;
      return [before, canvas.querySelectorAll("[data-item]").length];
    }""")
    assert drawn[0] == drawn[1] > 0
