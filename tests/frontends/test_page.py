"""The saved player, in a browser with no network and no Python."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import pcfgviz as pv
from pcfgviz.scenes.payload import payload


def picture(page):
    """What is drawn, whatever the order of its nodes."""
    return sorted(
        page.locator(".pv-canvas > svg > g > g").evaluate_all("nodes => nodes.map(node => node.outerHTML)")
    )


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


@pytest.mark.parametrize("algorithm", pv.ALGORITHMS)
def test_stepping_back_undoes_stepping_forward(offline, algorithm):
    steps = list(pv.steps("eab", "e a b", algorithm))
    page = offline(pv.show("eab", "e a b", algorithm))
    page.set_viewport_size({"width": 1280, "height": 3000})  # so that nothing depends on scrolling
    page.wait_for_timeout(100)
    pictures = []
    for step in steps[:12]:
        pictures.append(picture(page))
        press(page, "ArrowRight")
        assert page.get_by_role("status").inner_text() == str(step)
    press(page, "End")
    assert picture(page) != pictures[0]
    page.get_by_role("slider").fill(str(len(pictures)))
    for earlier in reversed(pictures):
        press(page, "ArrowLeft")
        assert picture(page) == earlier


def test_coarse_steps_and_playing(offline):
    page = offline(pv.show("palindromes", "abaaba"))
    page.get_by_label("by", exact=True).select_option(label="row")
    page.get_by_label("Forward").click()
    expect(page.locator("[data-panel=chart] [data-item]")).to_have_count(12)
    page.get_by_label("speed").select_option(label="fastest")
    page.locator(".pv-player").focus()
    press(page, "Space")
    expect(page.get_by_role("status")).to_contain_text("has 1 tree")
    expect(page.locator("[data-panel=chart] .pv-mark-best")).to_have_count(11)


def test_matching_a_courses_slides(offline):
    page = offline(pv.show("knuth", "a a", step=-1))
    page.get_by_text("View").click()
    for form, text in [("fraction", "27/500"), ("-log10", "1.268"), ("-log2", "4.211"), ("-ln", "2.919")]:
        page.get_by_label("weights").select_option(form)
        expect(page.locator("[data-panel=chart]")).to_contain_text(text)
    before = picture(page)
    page.get_by_label("layout").select_option("triangle")
    assert picture(page) != before
    page.get_by_label("order").select_option("end")
    expect(page.locator("[data-panel=pseudocode]")).to_contain_text("for each word, from the left")
    page.get_by_label("positions").select_option("words")
    page.get_by_role("slider").fill("3")
    expect(page.get_by_role("status")).to_contain_text("The cell [1, 1]")


def test_paging_and_inspecting(offline):
    page = offline(pv.show("flight", "I booked a flight from LA", step=-1))
    expect(page.locator(".pv-caption")).to_contain_text("tree 1 of 2, weight 16/2187")
    page.get_by_label("Next tree").click()
    expect(page.locator(".pv-caption")).to_contain_text("tree 2 of 2, weight 2/729")
    page.locator("[data-panel=chart] [data-item]", has_text="VP16/729").click()
    expect(page.locator(".pv-way")).to_have_count(2)
    page.get_by_label("Go to step").last.click()
    expect(page.get_by_role("status")).to_contain_text("worse than 16/729")
    press(page, "i")
    expect(page.locator(".pv-inspector")).to_contain_text("so far")


def test_a_long_run_follows_the_action(offline):
    page = offline(pv.show("L -> L a | a", "a" * 300, "earley", step=700))
    expect(page.locator("[data-panel='item sets'] .pv-mark-left")).to_be_in_viewport()
    assert page.locator("[data-item]").count() < 150


def test_where_full_screen_is_forbidden_the_player_fills_its_frame(page, tmp_path):
    pv.show("knuth", "a a").save(tmp_path / "inner.html")
    inner = (
        (tmp_path / "inner.html")
        .read_text("utf-8")
        .replace("<main>", '<main style="width:700px;contain:paint"><p>Text</p>')
    )
    (tmp_path / "inner.html").write_text(inner, encoding="utf-8")
    frame = """<iframe src="inner.html" allow="fullscreen 'none'" width="1000" height="650" style="border:0"></iframe>"""
    (tmp_path / "outer.html").write_text(frame, encoding="utf-8")
    page.goto((tmp_path / "outer.html").as_uri())
    player = page.frame_locator("iframe").locator(".pv-player")
    player.get_by_label("Full screen").click()
    expect(player).to_have_css("width", "1000px")
    expect(player).to_have_css("height", "650px")
    page.keyboard.press("Escape")
    expect(player).to_have_css("width", "700px")


def test_a_widget_and_a_grammar_suit_any_dark_theme(page):
    player = pv.show("knuth", "a a")
    state = {"_payload": payload(player._scenes), "_view": player._view, "step": 0}
    grammar = pv.load_grammar("knuth")._repr_html_()
    page.set_content(
        f"<style>{player._css}</style><body style='color:#000;background:#fff'>{grammar}<div id=host></div>"
    )
    mount = f"widget(mountPlayer)({{ model: localModel({json.dumps(state)}), el: host }});"
    page.add_script_tag(content=f"{player._esm}\n{mount}", type="module")
    for style, paper in [
        ("color:#d5d5d5;background:#383838", "rgb(22, 24, 28)"),
        ("color:#212121", "rgb(255, 255, 255)"),
    ]:
        page.evaluate("style => { document.body.style = style; }", style)
        expect(page.locator(".pv-player")).to_have_css("background-color", paper)
        assert Axe().run(page, options={"runOnly": ["color-contrast"]}).response["violations"] == []
