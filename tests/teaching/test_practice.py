import contextlib

import pytest
from hypothesis import given, settings
from playwright.sync_api import expect

import pcfgviz as pv
from tests.random_grammars import tasks
from tests.reference import Reference


@settings(max_examples=40)
@given(tasks(longest=3))
def test_every_question_can_be_answered_and_every_wrong_option_has_a_diagnosis(task):
    for algorithm in pv.ALGORITHMS:
        questions = []
        with contextlib.suppress(pv.Error):
            questions = pv.practice(*task, algorithm)._questions
        assert questions or algorithm != "earley"
        for question in questions:
            options = question["options"]
            assert options and question["hints"] and question["answer"]
            if question["single"]:
                assert not all(option["if_chosen"] for option in options)
            else:
                assert all(bool(option["if_chosen"]) != bool(option["if_missed"]) for option in options)


@given(tasks())
def test_the_right_cells_are_the_references(task):
    grammar, words = task
    if words:
        best, n = Reference(grammar, words).top(1), len(words)
        cells = [(i, i + size) for size in range(1, n + 1) for i in range(n - size + 1)]
        for cell, question in zip(
            cells, pv.practice(grammar, words, weights="decimal")._questions, strict=True
        ):
            right = {
                o["label"]: o["number"] for o in question["options"] if o["if_missed"] and o["label"] in "SAB"
            }
            assert set(right) == {item[0] for item in best if item[1:] == cell}
            for symbol, number in right.items():
                assert number is None or number["candidates"][0][0] == pytest.approx(best[symbol, *cell][0])


def answer(page, *labels, **weights):
    for box in page.locator("form input[type=checkbox]").all():
        box.uncheck()
    for label in labels:
        page.get_by_label(label, exact=True).check()
    for symbol, text in weights.items():
        page.get_by_role("textbox", name=f"of {symbol}").fill(text)
    page.get_by_role("button", name="Check").click()
    return page.get_by_label("Feedback").inner_text()


def skip_to(page, number):
    while not page.locator(".pv-counter").inner_text().startswith(f"question {number} "):
        while page.get_by_role("button", name="Check").is_visible():
            page.locator(".pv-actions button").last.click()
        page.get_by_role("button", name="Next").click()


def test_filling_cells(offline):
    page = offline(pv.practice("palindromes", "aba"))
    assert "missed a rule for the word" in answer(page, "A")
    assert "✓" in answer(page, "S", "A")
    skip_to(page, 4)
    assert "X needs S over word 1 and A over word 2, but word 2 has only S and B" in answer(page, "X", "Y")
    assert "missed the split after word 1" in answer(page)
    expect(page.locator("[data-item]")).to_have_count(6)
    assert "✓" in answer(page, "Y")
    expect(page.locator("[data-item]")).to_have_count(7)


@pytest.mark.parametrize(
    ("form", "typed", "verdict"),
    [
        *(("decimal", right, "✓") for right in ("27/500", "0,054", ".05", "5.4e-2")),
        ("-log10", "1.27", "✓"),
        ("decimal", "0.012", "another way is better"),
        ("decimal", "0.066", "You summed"),
        ("decimal", "0.09", "left out the weight of the rule"),
        ("decimal", "0.1", "✗"),
        ("decimal", "0.055", "not right"),
        ("decimal", "lots", "as a decimal or a fraction"),
    ],
)
def test_weights(offline, form, typed, verdict):
    page = offline(pv.practice("knuth", "a a", weights=form))
    skip_to(page, 3)
    assert verdict in answer(page, S=typed)


def test_the_agenda_accepts_either_side_of_a_tie(offline):
    page = offline(pv.practice("knuth", "a a", "deductive"))
    assert "a better item is waiting" in answer(page, "[S, 0, 1]: 0.3")
    assert "✓ Right. 2 items tie" in answer(page, "[A, 1, 2]: 0.4")
    skip_to(page, 6)
    assert 'You missed what "complete" makes of it with [A, 1, 2]' in answer(page)
    assert "✓" in answer(page, **{"[S, 0, 2]": "0.012"})


def test_building_an_earley_set(offline):
    page = offline(pv.practice("S -> a S b | ε", "ab", "earley"))
    assert "✓" in answer(page, "S → • a S b (0)", "S → • (0)")
    page.keyboard.press("Enter")
    expect(page.locator("[data-item]")).to_have_count(2)  # the scanned item is not given away
    right = ["S → a • S b (0)", "S → • a S b (1)", "S → • (1)", "S → a S • b (0)"]
    assert "missed a completion" in answer(page, *right[:3])
    wrong = next(label for label in page.locator(".pv-option").all_inner_texts() if label not in right)
    assert wrong in answer(page, *right, wrong)
    assert "✓" in answer(page, *reversed(right))


@pytest.mark.parametrize("algorithm", ["leo", "unger", "glr", "dcg"])
def test_predicting_the_next_step(offline, algorithm):
    practice = pv.practice("eab", "e a b", algorithm)
    page, question = offline(practice), practice._questions[0]
    right = str(list(pv.steps("eab", "e a b", algorithm))[question["after"] - 1])
    wrong = next(option for option in question["options"] if option["label"] != right)
    assert answer(page, wrong["label"]) == f"✗ {wrong['if_chosen']}"
    assert "✓" in answer(page, right)


def test_hints_then_the_answer_then_a_tally_from_the_keyboard(offline):
    page = offline(pv.practice("S -> A A\nA -> a", "aa"))
    feedback = page.get_by_label("Feedback")
    for key in ("Space", "Enter", "Enter", "Enter", "Space", "Enter", "Enter", "Tab", "Tab", "Tab"):
        page.keyboard.press(key)
    for opening in ("Hint 1", "Hint 2", "The answer: The cell holds S"):
        page.keyboard.press("Enter")
        expect(feedback).to_contain_text(opening)
    page.keyboard.press("Enter")
    expect(feedback).to_have_text("1 right at once, 1 after a hint or another try, 1 shown.")


def test_inside_weights_and_then_outside_weights(offline):
    page = offline(pv.practice("knuth", "a a", "inside-outside"))
    skip_to(page, 3)
    assert "only the best way" in answer(page, "S", S="0.054")
    assert "just one way" in answer(page, "S", S="0.012")
    assert "✓" in answer(page, "S", S="0.066")
    skip_to(page, 5)
    assert "its outside weight is 0" in answer(page, "S", "A", S="0.22", A="0.1")
    assert "✓" in answer(page, "S", S="0.22")


@pytest.mark.parametrize(
    ("algorithm", "semiring", "value"),
    [("cky", "inside", 0.066), ("cky", "count", 2), ("earley", "inside", 0.054)],
)
def test_the_last_question_asks_for_the_semirings_value(algorithm, semiring, value):
    options = pv.practice("knuth", "a a", algorithm, semiring=semiring)._questions[-1]["options"]
    (top,) = (option for option in options if option["label"] in ("S", "S → S S • (0)"))
    assert top["number"]["candidates"][0][0] == pytest.approx(value)


def test_a_worksheet_for_inside_weights():
    sheet = pv.worksheet("S -> S S [.4] | a [.6]", 1, length=3, semiring="inside")
    (_, (_, (task, _))), (_, (_, (chart, *_))) = sheet._sections(key=False), sheet._sections(key=True)
    assert "inside weight" in task and "S 0.06912" in [shape.text for shape in chart.shapes]
