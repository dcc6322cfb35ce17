"""Handing the course out, and the solutions that its lessons hide."""

import re
import textwrap

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import pcfgviz as pv
from pcfgviz.frontends import site
from pcfgviz.frontends.course import lesson_files


def test_copying_never_touches_an_edited_lesson(cli, tmp_path):
    assert cli("lessons", "kurz č").out.startswith("Copied 17 lessons")
    first, second, *_ = sorted((tmp_path / "kurz č").iterdir())
    first.write_text("mine", encoding="utf-8")
    second.unlink()
    assert "Copied 1 lesson" in cli("lessons", "kurz č").out
    assert first.read_text("utf-8") == "mine" and second.read_bytes() == lesson_files()[1].read_bytes()
    assert "Cannot make the folder" in cli("lessons", first).err


def test_the_site_plays_with_no_server_and_no_network(cli, page, tmp_path):
    (tmp_path / "index.html").write_text("my home page", encoding="utf-8")
    assert "did not write it" in cli("site", ".").err
    assert cli("site", "site").status == 0
    requests = []
    page.context.set_offline(True)
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "site" / "index.html").as_uri())
    page.get_by_role("link", name="Start here").click()
    for lesson in lesson_files():
        page.wait_for_url(f"**/{lesson.stem}.html")
        expect(page.locator(".pv-player").first).to_be_visible()
        assert page.locator(".pv-player").count() == page.locator(".pv-embedded").count()
        if lesson.stem == "03-cky":
            page.get_by_label("Forward").first.click()
            expect(page.locator(".pv-counter").first).to_contain_text("step 1 of")
            page.get_by_role("button", name="Check").click()
            expect(page.get_by_label("Feedback")).to_contain_text("You missed")
        page.locator("a:not(.pv-edit a)").last.click()
    page.goto((tmp_path / "site" / "01-start-here.html").as_uri())
    page.locator("iframe").scroll_into_view_if_needed()
    expect(page.frame_locator("iframe").get_by_label("Sentence")).to_have_value("abaaba")
    page.goto((tmp_path / "site" / "06-earley.html").as_uri())
    title = page.locator(".pv-title").first.inner_text()
    assert page.locator(".pv-edit").count() == page.locator(".pv-player").count()
    page.get_by_role("link", name="Edit this").first.click()
    expect(page.locator(".pv-playground .pv-title")).to_have_text(title, timeout=90_000)
    assert {url.partition(":")[0] for url in requests} <= {"file", "data"}


@pytest.mark.slow
def test_without_a_runtime_the_site_is_built_and_says_so(monkeypatch, tmp_path, no_npm):
    monkeypatch.setattr(site, "lesson_files", lambda: lesson_files()[:1])
    index = site.write_site(tmp_path / "site", (said := []).append)
    assert "without its playground" in said[0] and "npm was not found" in said[0]
    lesson = index.with_name("01-start-here.html").read_text("utf-8")
    assert "built without its playground" in lesson and "playground.html" not in lesson
    assert lesson.count('class="pv-embedded"') == sum(
        cell.count("pv.show(") + cell.count("pv.playground(") + cell.count("pv.practice(")
        for cell in code_of(1)[0]
    )


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_in_the_player_or_in_practice(offline, page, scheme):
    page.emulate_media(color_scheme=scheme)

    def violations():
        return [(found["id"], found["nodes"][0]["html"]) for found in Axe().run(page).response["violations"]]

    offline(pv.show("knuth", "a a", "deductive", step=10))
    page.locator("[data-item]").first.click()
    page.get_by_text("View").click()
    assert violations() == []
    for algorithm in ("cky", "earley", "glr"):
        offline(pv.practice("knuth", "a a", algorithm)).get_by_role("button", name="Check").click()
        assert violations() == []


def code_of(number):
    cells = nbformat.read(lesson_files()[number - 1], as_version=4).cells
    hidden = re.findall(
        r"```python\n(.*?)```", "".join(c.source for c in cells if c.cell_type == "markdown"), re.S
    )
    return [cell.source for cell in cells if cell.cell_type == "code"], hidden


def test_the_solution_of_the_schema_lesson_works():
    (_, schema, *_), (unary,) = code_of(8)
    exec(f"{schema}\n{unary}", names := {"pv": pv})
    assert pv.parse("unary-chain", "fish", names["mine"]).count == 1


@pytest.mark.slow
def test_the_solutions_of_the_last_lesson_pass_the_stages_that_it_says():
    (*_, start), (binary, close) = code_of(14)

    def passed(source):
        exec(f"{close}\n{source.replace('pv.check_parser(my_cky)', '')}", names := {"pv": pv})
        return len(pv.check_parser(names["my_cky"]).passed)

    loops = textwrap.indent(textwrap.dedent(binary), "    ")
    comment = "    # Your turn: fill the longer cells.\n"
    words = "    for i in range(n):\n        close(chart[i, i + 1], grammar)\n"
    closing = f"{words}{loops}            close(chart[i, j], grammar)\n"
    assert [passed(start.replace(comment, code)) for code in ("", loops, closing)] == [0, 2, 4]
