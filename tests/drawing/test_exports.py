"""Pictures, LaTeX and worksheets."""

import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

import pcfgviz as pv

ODD_WORDS = ["_", "#", "&", "žluťoučký", "</script>", "<b>", '"', "\\", "$x$", "%", "{", "~^", "]", "語"]
ODD = pv.Grammar(
    [pv.Rule("PRP$", (pv.Terminal(word), "PRP$")) for word in ODD_WORDS]
    + [pv.Rule("PRP$", ("A_1",)), pv.Rule("A_1", ())]
)


@pytest.fixture
def text_of(need):
    def read(file):
        if file.suffix == ".tex":
            command = [
                need(shutil.which("pdflatex"), "LaTeX"),
                "-halt-on-error",
                "-interaction=nonstopmode",
                file.name,
            ]
            done = subprocess.run(command, cwd=file.parent, capture_output=True, errors="replace")
            assert done.returncode == 0 and "Missing character" not in done.stdout, done.stdout[-1500:]
        tool = need(shutil.which("pdftotext"), "pdftotext")
        return subprocess.run(
            [tool, "-raw", file.with_suffix(".pdf"), "-"], capture_output=True, check=True
        ).stdout.decode()

    return read


@pytest.mark.parametrize("algorithm", pv.ALGORITHMS)
def test_every_view_compiles_in_latex(tmp_path, text_of, algorithm):
    player = pv.show("S -> PRP$ B\nPRP$ -> _ | ε\nB -> '#' & | č", "_ # &", algorithm)
    player.save(tmp_path / "step.tex", step=player.last_step * 2 // 3)
    assert "PRP$" in text_of(tmp_path / "step.tex")


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.parametrize("kind", [".svg", ".pdf", ".tex"])
def test_symbols_stay_text(tmp_path, text_of, kind):
    result = pv.parse(ODD, ODD_WORDS)
    for number, picture in enumerate(
        [result.best, result.forest, pv.heat_map(result), pv.show(ODD, ODD_WORDS, "leo")]
    ):
        file = tmp_path / f"{number}{kind}"
        picture.save(file, **({"step": -1} if number == 3 else {}))
        text = " ".join(ElementTree.parse(file).getroot().itertext()) if kind == ".svg" else text_of(file)
        assert [word for word in ["PRP$", *ODD_WORDS[:-1]] if word not in text] == []


def test_symbols_stay_text_in_the_browser(offline):
    page = offline(pv.show(ODD, ODD_WORDS[4:9], step=-1))
    assert page.locator("[data-panel=chart] .pv-look-word").all_text_contents() == ODD_WORDS[4:9]


def test_a_tree_is_written_for_the_forest_package(tmp_path):
    pv.parse("knuth", "a").best.save(tmp_path / "tree.tex")
    assert "\\begin{forest}\n[{S} [{\\textit{a}}]]\n\\end{forest}" in (tmp_path / "tree.tex").read_text(
        "utf-8"
    )


def test_a_whole_run_has_a_page_and_a_frame_for_each_step(tmp_path, text_of):
    player = pv.show("knuth", "a a", "deductive")
    player.save(tmp_path / "run.pdf")
    pages = text_of(tmp_path / "run.pdf").split("\f")[:-1]
    assert len(pages) == player.last_step + 1 and "That beats 0.012" in " ".join(pages[10].split())
    player.save(tmp_path / "run.gif", by="agenda item")
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.n_frames == 8  # the start, five items, the verdict and the trees


def test_one_panel_of_one_step_from_the_command_line(cli, tmp_path):
    for name in ("chart.svg", "chart.png"):
        assert cli("show", "palindromes", "ab", "--step", "1", "--panel", "chart", "-o", name).status == 0
    svg = ElementTree.parse(tmp_path / "chart.svg").getroot()
    assert sorted("".join(svg.itertext()).split()) == ["0", "1", "2", "S", "a", "b"]
    with Image.open(tmp_path / "chart.png") as png:
        assert abs(png.width - 2 * int(svg.get("width"))) <= 2
        assert (255, 239, 199) in {colour for _, colour in png.getcolors(1 << 16)}  # the new item's fill
    assert "no step 99" in cli("show", "palindromes", "ab", "--step", "99", "-o", "x.svg").err


@pytest.mark.parametrize(("trees", "allowed"), [(1, {1}), ((2, 5), {2, 3, 4, 5}), (0, {0})])
def test_worksheet_sentences_have_the_length_and_ambiguity_asked_for(trees, allowed):
    sheets = [
        pv.worksheet("pp-attachment", 5, length=7, trees=trees, seed=seed).sentences for seed in (1, 1, 2)
    ]
    assert sheets[0] == sheets[1] != sheets[2] and len(set(sheets[0])) == 5
    assert all(len(words) == 7 and pv.parse("pp-attachment", words).count in allowed for words in sheets[0])


def test_an_impossible_worksheet_says_what_to_change():
    with pytest.raises(pv.Error, match=r"no sentence of 5 words\. Try 4"):
        pv.worksheet("brackets")
    with pytest.raises(pv.Error, match=r"had 1 tree\."):
        pv.worksheet("palindromes", trees=2)


@pytest.mark.parametrize(("algorithm", "answer"), [("cky", "S 0.054"), ("earley", "(1)")])
def test_the_sheet_is_blank_and_the_key_is_not(cli, tmp_path, text_of, algorithm, answer):
    for name in ("sheet.tex", "sheet.html"):
        assert (
            cli(
                "worksheet", "knuth", "-n", "1", "--length", "2", "--trees", "2-", "-a", algorithm, "-o", name
            ).status
            == 0
        )
    sheet, key = text_of(tmp_path / "sheet.tex"), text_of(tmp_path / "sheet-key.tex")
    assert "Exercise 1: a a" in sheet and answer not in sheet and answer in key and "has 2 trees" in key
    assert [
        "has 2 trees" in (tmp_path / name).read_text("utf-8") for name in ("sheet.html", "sheet-key.html")
    ] == [False, True]
