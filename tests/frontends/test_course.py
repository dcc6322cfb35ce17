"""Handing the course out, and the solutions that its lessons hide."""

import hashlib
import json
import re
import textwrap
from itertools import pairwise

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import pcfgviz as pv
from pcfgviz.frontends import site
from pcfgviz.frontends.course import contents_file, lesson_files, reading_order

WITHOUT_CODE = """(parts) => parts.map((part) => {
    const copy = part.cloneNode(true);
    copy.querySelectorAll("code, math").forEach((each) => each.remove());
    return copy.textContent;
}).join(" ")"""


def cells_of(lesson):
    return nbformat.read(lesson, as_version=4).cells


def test_copies_of_an_older_edition_are_named_and_left_alone(cli, tmp_path):
    cli("lessons", "mine")
    old, edited = (tmp_path / "mine" / lesson.name for lesson in lesson_files()[2:4])
    nbformat.write(nbformat.v4.new_notebook(), old)  # as from the first release, which had no editions
    notebook = nbformat.read(edited, as_version=4)
    notebook.cells[0].source = "My notes"
    nbformat.write(notebook, edited)
    before = old.read_bytes()
    assert cli("lessons", "mine").out.splitlines()[2:] == [f"  {old.name}"] and old.read_bytes() == before


def test_each_edition_is_that_of_its_text():
    """If this fails, run tools/refresh_lessons.py."""
    for lesson in (contents_file(), *lesson_files()):
        notebook = json.loads(lesson.read_bytes())
        text = "\n".join("".join(cell["source"]) for cell in notebook["cells"])
        assert (
            hashlib.sha256(text.encode()).hexdigest().startswith(notebook["metadata"]["pcfgviz"]["text"])
        ), lesson.name


def test_the_contents_and_the_lessons_agree():
    order, contents = reading_order(), cells_of(contents_file())[0].source
    assert sorted(order) == lesson_files()
    for lesson, following in pairwise(order):
        assert cells_of(lesson)[-1].source.endswith(f"({following.name})")
    numbers = [int(lesson.name[:2]) for lesson in order]
    for number, needs in re.findall(r"(?m)^\| (\d+) \| \[.*\| ([\d, ]+) \|$", contents):
        assert all(numbers.index(int(each)) < numbers.index(int(number)) for each in needs.split(", "))
    for terms, number in re.findall(r"(?m)^\| (\D[^|]*) \| [^|]+ \| (\d+)[\d, ]* \|$", contents):
        text = " ".join(cell.source for cell in cells_of(lesson_files()[int(number) - 1])).lower()
        assert all(term.lower()[:6] in text for term in terms.split(", ")), terms


def test_copying_never_touches_an_edited_lesson(cli, tmp_path):
    assert cli("lessons", "kurz č").out.startswith("Copied 20 lessons")
    _, first, second, *_ = sorted((tmp_path / "kurz č").iterdir())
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
    expect(page.locator(".pv-counter")).to_contain_text(
        re.compile(r"step ([3-9]|\d\d) of")
    )  # it plays by itself
    page.get_by_role("link", name="Start here").click()
    for lesson in reading_order():
        page.wait_for_url(f"**/{lesson.stem}.html")
        expect(page.locator(".pv-player").first).to_be_visible()
        assert page.locator(".pv-player").count() == page.locator(".pv-embedded").count()
        prose = page.locator("article > :is(p, ul, ol, table, details)").evaluate_all(WITHOUT_CODE)
        assert not re.search(r"[$\\]|\*\*", prose), lesson.name
        if lesson.stem == "03-cky":
            expect(page.locator("math[display=block]")).to_have_count(2)
            page.get_by_label("Forward").first.click()
            expect(page.locator(".pv-counter").first).to_contain_text("step 1 of")
            page.get_by_role("button", name="Check").click()
            expect(page.get_by_label("Feedback")).to_contain_text("You missed")
        page.locator("article > p:not(.pv-edit) > a").last.click()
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
    monkeypatch.setattr(site, "reading_order", lambda: lesson_files()[:1])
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


def exercises():
    for lesson in lesson_files():
        for cell, after in pairwise(cells_of(lesson)):
            if cell.source.startswith("attempt = "):
                solution = re.search(r"```text\n(.*?)```", after.source, re.S)[1]
                yield pytest.param(cell.source, solution, id=f"{lesson.name[:2]}-{cell.id}")


@pytest.mark.slow
@pytest.mark.parametrize(("code", "solution"), list(exercises()))
def test_an_exercise_that_checks_itself_refuses_its_start_and_takes_its_solution(code, solution):
    def verdicts(source):
        said, (*lines, last) = [], source.splitlines()
        names = {"pv": pv, "middle": "S -> a S a | a", "print": lambda *parts: said.extend(parts)}
        exec("\n".join([*lines, f"print({last})"]), names)
        return " ".join(map(str, said))

    faults = r"should|is ambiguous|\d conflict|[1-9]\d* changes|Left recursion|exponent (1\.[5-9]|2)"
    assert re.search(faults, verdicts(code))
    solved = verdicts(re.sub(r'(?s)""".*?"""', lambda _: repr(solution), code, count=1))
    assert "No difference" in solved and not re.search(faults, solved)


def test_the_solution_of_the_schema_lesson_works():
    cells, (unary,) = code_of(8)
    schema = next(cell for cell in cells if "pv.Schema" in cell)
    exec(f"{schema}\n{unary}", names := {"pv": pv})
    assert pv.parse("unary-chain", "fish", names["mine"]).count == 1


@pytest.mark.slow
def test_the_solutions_of_the_cky_lesson_pass_the_stages_that_it_says():
    (*_, start), (binary, close) = code_of(14)

    def passed(source):
        exec(f"{close}\n{source.replace('pv.check_parser(my_cky)', '')}", names := {"pv": pv})
        return len(pv.check_parser(names["my_cky"]).passed)

    loops = textwrap.indent(textwrap.dedent(binary), "    ")
    comment = "    # Your turn: fill the longer cells.\n"
    words = "    for i in range(n):\n        close(chart[i, i + 1], grammar)\n"
    closing = f"{words}{loops}            close(chart[i, j], grammar)\n"
    assert [passed(start.replace(comment, code)) for code in ("", loops, closing)] == [0, 2, 4]


def test_a_player_under_a_prediction_does_not_tell_how_it_ends():
    told = [
        after.outputs[0].data["text/plain"]
        for lesson in lesson_files()
        for cell, after in pairwise(cells_of(lesson))
        if re.search(r"(?s)\*\*Predict\.\*\*((?!</details>).)*</details>$", cell.source)
        and after.source.startswith("pv.show(")
    ]
    assert len(told) > 10 and all(re.search(r": step \d+ of \d+$", text) for text in told), told
