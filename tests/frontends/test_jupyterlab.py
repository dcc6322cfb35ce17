"""The widgets in a real JupyterLab."""

import re
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import pcfgviz as pv
from pcfgviz.frontends.course import copy_lessons
from tests.browser import jupyterlab

expect.set_options(timeout=30_000)
IMPORT = "import pcfgviz as pv"


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as running:
        yield running


def test_each_view_steps_both_ways_and_fits_the_screen(lab, page):
    runs = [
        ("palindromes", "abaaba", "cky"),
        ("knuth", "a a", "deductive"),
        ("girl-speaks", "The girl speaks", "earley"),
    ]
    lab.run(page, "views.ipynb", IMPORT, *(f"pv.show{run}" for run in runs))
    expect(page.locator(".pv-player")).to_have_count(3)
    for player in page.locator(".pv-player").all():
        items, counter = (
            player.locator(".pv-panel").first.locator("[data-item]"),
            player.locator(".pv-counter"),
        )
        player.get_by_label("Forward").click()
        page.keyboard.press("ArrowRight")
        expect(counter).to_contain_text("step 2 of")
        expect(items).to_have_count(2)
        page.keyboard.press("ArrowLeft")
        expect(items).to_have_count(1)
        page.keyboard.press("End")
        items.last.click()
        expect(player.locator(".pv-way").first).to_be_visible()
        page.keyboard.press("Home")
        expect(items).to_have_count(0)
        assert player.bounding_box()["height"] <= 560
        assert player.locator(".pv-canvas").first.evaluate(
            "c => c.scrollWidth <= c.clientWidth && c.scrollHeight <= c.clientHeight"
        )
    expect(page.locator(".jp-OutputArea img:visible")).to_have_count(0)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_jupyterlabs_shortcuts_work_from_a_player_but_plain_keys_stay_in_it(lab, page):
    lab.run(page, "keys.ipynb", IMPORT, 'pv.show("knuth", "a a")', "")
    page.get_by_label("Forward").click()
    page.keyboard.press("ControlOrMeta+b")
    expect(page.locator("#filebrowser")).to_be_hidden()
    page.locator(".pv-sentence").click()
    page.keyboard.type("bx")
    expect(page.locator(".jp-CodeCell")).to_have_count(3)
    page.keyboard.press("Shift+Enter")
    expect(page.locator(".jp-CodeCell").last).to_have_class(re.compile("jp-mod-active"))


def test_the_step_links_both_ways_and_never_waits_for_the_kernel(lab, page):
    linked = """import ipywidgets as w
player, box = pv.show("knuth", "a a"), w.IntText(description="linked")
w.link((player, "step"), (box, "value"))
w.VBox([box, player])"""
    lab.run(page, "link.ipynb", IMPORT, linked, "")
    page.get_by_label("Forward").click()
    expect(page.get_by_label("linked")).to_have_value("1")
    page.get_by_label("linked").fill("5")
    page.keyboard.press("Enter")
    expect(page.locator(".pv-counter")).to_contain_text("step 5 of")
    lab.command(page, "kernelmenu:shutdown")
    page.get_by_label("Forward").click()
    expect(page.locator(".pv-counter")).to_contain_text("step 6 of")


SLOW_LINK = """{
  const { set } = Object.getOwnPropertyDescriptor(WebSocket.prototype, "onmessage");
  Object.defineProperty(WebSocket.prototype, "onmessage", {
    set(handler) { set.call(this, (event) => setTimeout(() => handler?.(event), window.latency ?? 0)); },
  });
}"""
WATCH_THE_COUNTER = """latency => {
  Object.assign(window, { latency, seen: [] });
  const counter = document.querySelector(".pv-counter");
  new MutationObserver(() => seen.push(+counter.textContent.split(" ")[1])).observe(counter, { childList: true });
}"""

# The kernel hears of the first press alone, and its answer comes while the others are under way.
PRESS_ON = """async () => {
  for (let n = 0; n < 30; n++) {
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    await new Promise((done) => setTimeout(done, n ? 20 : 45));
  }
}"""


@pytest.mark.parametrize("latency", [0, 300])
def test_nothing_that_the_kernel_says_late_moves_the_player_back(lab, page, latency):
    page.add_init_script(SLOW_LINK)
    lab.run(page, f"echo{latency}.ipynb", IMPORT, 'player = pv.show("palindromes", "abaaba")\nplayer')
    page.locator(".pv-sentence").click()
    page.evaluate(WATCH_THE_COUNTER, latency)
    page.evaluate(PRESS_ON)
    # ipywidgets holds a change back until the one before it is answered, so the kernel may hear it late.
    heard = page.evaluate("""async () => {
      const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
      let step;
      for (let tries = 0; tries < 30 && step !== "30"; tries++) {
        const reply = await kernel.requestExecute({ code: "", user_expressions: { step: "player.step" } }).done;
        step = reply.content.user_expressions.step.data["text/plain"];
      }
      return step;
    }""")
    seen = page.evaluate("seen")
    assert seen == sorted(seen) and seen[-1] == 30 and heard == "30"


def test_the_first_lessons_player_is_whole_on_screen_when_it_plays(lab, page):
    copy_lessons(lab.folder / "first")
    lesson = min((lab.folder / "first").glob("01*.ipynb"))
    lab.open(page, f"first/{lesson.name}")
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    page.get_by_label("Play or pause").click()
    expect(page.locator(".pv-player")).to_be_in_viewport(ratio=0.99)


def test_a_long_run_draws_its_later_trees_on_demand(lab, page):
    lab.run(page, "long.ipynb", IMPORT, 'pv.show("catalan", "a" * 16, "deductive", step=-3)')
    page.get_by_label("Enlarge or restore the panel: tree").click()
    expect(page.locator("[data-panel=tree] .pv-look-word")).to_have_count(16)


def test_the_playground_follows_edits_and_keeps_mistakes(lab, page, tmp_path):
    lab.run(page, "play.ipynb", IMPORT, "mine = pv.playground()\nmine")
    rules, title = page.get_by_label("Grammar", exact=True), page.locator(".pv-title")
    rules.fill("S -> a S b | 'oops")
    expect(page.get_by_role("alert").filter(has_text="Line 1")).to_contain_text("never closed")
    expect(rules).to_have_value("S -> a S b | 'oops")
    expect(title).to_have_text("CKY · a b a a b a")
    rules.fill("")
    rules.press_sequentially("S -> a S b\n| ε")
    expect(rules).to_have_value("S -> a S b\n| ε")
    page.keyboard.type("!")
    page.keyboard.press("ControlOrMeta+z")
    assert "!" not in rules.input_value()
    rules.fill("S -> a S b\n| ε")
    page.get_by_label("Sentence").fill("aabb")
    page.get_by_label("Algorithm").select_option("earley")
    expect(title).to_have_text("Earley · a a b b")
    expect(page.get_by_label("Notes")).to_contain_text("has 1 tree")
    expect(page.locator(".jp-CodeCell")).to_have_count(2)
    editor, player = (page.locator(part).bounding_box() for part in (".pv-editor", ".pv-player"))
    assert editor["x"] + editor["width"] < player["x"] and editor["y"] == pytest.approx(player["y"], abs=3)
    assert page.locator(".pv-playground").bounding_box()["height"] <= 560

    (tmp_path / "mine.cfg").write_bytes("S -> SS | a | b\r\n".encode("utf-16"))
    with page.expect_file_chooser() as chooser:
        page.locator(".pv-playground").get_by_role("button", name="Open").click()
    chooser.value.set_files(tmp_path / "mine.cfg")
    expect(page.get_by_label("Notes")).to_contain_text("has 5 trees")
    page.get_by_label("Example or draft").select_option("flight")
    expect(title).to_have_text("Earley · I booked a flight from LA")
    page.get_by_label("Example or draft").select_option("palindromes, edited")
    expect(rules).to_have_value("S -> a S b\n| ε")
    expect(title).to_have_text("Earley · a a b b")

    page.evaluate(
        "jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({code: 'mine.player.step = 3'})"
    )
    expect(page.locator(".pv-counter")).to_contain_text("step 3 of")


def test_a_saved_practice_works_in_jupyters_sandbox_and_shows_a_picture_until_trusted(lab, page):
    pv.practice("palindromes", "aba").save(lab.folder / "practice.html")
    page.goto(f"{lab.address}/files/practice.html?token={lab.token}")
    page.get_by_label("The cell").fill("S, A")
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_label("Feedback")).to_contain_text("Right")
    page.goto(f"{lab.address}/lab/workspaces/html/tree/practice.html?token={lab.token}")
    frame = page.frame_locator(".jp-HTMLViewer iframe")
    expect(frame.get_by_role("img", name="Practice: CKY")).to_be_visible(timeout=60_000)
    page.get_by_text("Trust HTML").click()
    expect(frame.get_by_label("The cell")).to_be_visible()
    expect(frame.locator("img")).to_have_count(0)


def test_a_saved_notebook_shows_a_picture_without_its_kernel(lab, page):
    lab.run(page, "saved.ipynb", IMPORT, 'pv.show("palindromes", "abaaba")')
    expect(page.locator(".pv-player")).to_be_visible()
    expect(page.locator(".jp-OutputArea img")).to_be_hidden()
    lab.command(page, "docmanager:save")
    (lab.folder / "copy.ipynb").write_bytes((lab.folder / "saved.ipynb").read_bytes())
    lab.open(page, "copy.ipynb")
    expect(page.locator(".jp-OutputArea img")).to_be_visible()


def test_run_py_opens_the_first_lesson_behind_a_token(browser, page, tmp_path):
    root = Path(__file__).resolve().parents[2]
    if not (root / ".venv" / "pcfgviz-installed").exists():
        pytest.skip("run.py has not made its .venv here")
    copy_lessons(tmp_path)
    with jupyterlab(tmp_path, (sys.executable, root / "run.py")) as lab:
        assert page.request.get(f"{lab.address}/api/contents").status == 403
        page.goto(f"{lab.address}/?token={lab.token}")
        expect(page.get_by_role("heading", name="Start here")).to_be_visible()
        # Jupyter can hang if it is stopped while a kernel starts.
        expect(page.get_by_text("| Idle")).to_be_visible()


def test_practice_takes_the_keyboard_from_jupyterlab(lab, page):
    lab.run(page, "practice.ipynb", IMPORT, 'pv.practice("knuth", "a a")')
    page.get_by_role("textbox", name="The cell").press_sequentially("A 2/5, S 0.3\n")
    expect(page.get_by_label("Feedback")).to_contain_text("Right")
    expect(page.locator(".jp-CodeCell")).to_have_count(2)
    assert page.locator(".pv-player").bounding_box()["height"] <= 560
