import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

import pcfgviz as pv
from pcfgviz.teaching.practice.questions import ITEM, PLACE
from tests.random_grammars import tasks
from tests.reference import Reference


@pytest.mark.slow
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


@pytest.mark.slow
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


def checked(page):
    page.get_by_role("button", name="Check").click()
    return page.get_by_label("Feedback").inner_text()


def typed(page, text):
    page.get_by_label("The cell").fill(text)
    return checked(page)


def build(page, rule, core, place):
    for number, choice in enumerate([rule, core, place]):
        if choice:
            page.locator(".pv-parts select").nth(number).select_option(label=choice)
    page.get_by_role("button", name="Add", exact=True).click()


def answer(page, *labels, **weights):
    """Among the options."""
    if (hint := page.get_by_role("button", name="Show options")).is_visible():
        hint.click()
    for box in page.locator(".pv-practice input[type=checkbox]").all():
        box.uncheck()
    for label in labels:
        page.get_by_label(label, exact=True).check()
    for symbol, text in weights.items():
        page.get_by_role("textbox", name=f"of {symbol}").fill(text)
    return checked(page)


def skip_to(page, number):
    while not page.locator(".pv-counter").inner_text().startswith(f"question {number} "):
        while page.get_by_role("button", name="Check").is_visible():
            page.locator(".pv-actions button").nth(1).click()
        page.get_by_role("button", name="Next").click()


def test_typing_into_the_cell(offline):
    page = offline(pv.practice("palindromes", "aba"))
    box, cell = (
        page.get_by_label("The cell").bounding_box(),
        page.locator(".pv-slot-main .pv-mark-new").bounding_box(),
    )
    assert all(
        cell[at] <= box[at] < box[at] + box[size] <= cell[at] + cell[size]
        for at, size in [("x", "width"), ("y", "height")]
    )
    assert typed(page, "S A a x Q constructor B").splitlines() == [
        '✗ "a" is a word, and a cell holds nonterminals.',
        "✗ Capitals matter: the nonterminal is X.",
        "✗ The grammar has no nonterminal Q. Put commas between symbols.",
        "✗ The grammar has no nonterminal constructor. Put commas between symbols.",
        '✗ B → b needs "b", but that is "a".',
    ]
    assert "✓" in typed(page, "{A,S}")


def test_a_nonterminal_may_be_spelt_like_a_comma_or_a_number(offline):
    rules = [
        pv.Rule(name, (pv.Terminal("a"),), weight)
        for name, weight in [("S<A,B>", 0.5), (",", 0.25), ("S 1", 1)]
    ]
    assert "✓" in typed(offline(pv.practice(pv.Grammar(rules), "a")), "S<A,B> 0,5, , 1/4; S 1: 1")


def test_building_items_from_rule_dot_and_origin(offline):
    page = offline(pv.practice("S -> a S b | ε", "ab", "earley"))
    page.get_by_role("button", name="Add all S").click()
    assert "✓" in checked(page)
    skip_to(page, 2)
    for core, origin in [
        ("S → a • S b", "0"),
        ("S → a • S b", "1"),
        ("S → • a S b", "0"),
        ("S → a S b •", "0"),
    ]:
        build(page, "S → a S b", core, origin)
    assert checked(page).splitlines()[:3] == [
        "✗ S → a • S b (1) would be scanned from S → • a S b (1), which is not in set 0.",
        "✗ S → • a S b (0) has found nothing yet, so it can only have begun in this set, 1.",
        '✗ S → a S b • (0) has just passed "b", but word 1 is "a".',
    ]
    expect(page.locator(".pv-wrong")).to_have_count(3)


def test_building_an_agendas_items(offline):
    page = offline(pv.practice("knuth", "a a", "deductive"))
    skip_to(page, 6)
    for symbol, span in [("A", "0, 2"), ("A", "0, 1"), ("S", "0, 2")]:
        build(page, None, symbol, span)
    page.keyboard.type("0.012")
    assert checked(page).splitlines() == [
        '✗ [A, 0, 2] says that A derives "a a", and it does not.',
        "✗ [A, 0, 1] comes from an axiom; [S, 0, 1] plays no part in it.",
    ]
    for label in ("[A, 0, 2]", "[A, 0, 1]"):
        page.get_by_label(label, exact=True).uncheck()
    assert "✓" in checked(page)


@settings(max_examples=40)
@given(tasks(longest=3), st.sampled_from(["earley", "deductive", "left-corner", "top-down", "head-driven"]))
def test_every_right_item_can_be_built_and_every_other_has_a_true_verdict(task, algorithm):
    try:
        practice = pv.practice(*task, algorithm)
    except pv.Error:
        return
    (kit,), derived = practice._scene.kits or [None], Reference(task[0].unweighted(), task[1]).top(1)
    for question in filter(lambda question: question["entry"], practice._questions):
        verdicts = kit["verdicts"] | question["entry"]["verdicts"]
        built = {
            kit["label"].replace(ITEM, core).replace(PLACE, place): (core, place)
            for _, cores in kit["cores"]
            for core in cores
            for place, _ in kit["places"][: question["entry"]["places"]]
        }
        assert {option["label"] for option in question["options"] if option["if_missed"]} <= built.keys()
        for label in built.keys() - {option["label"] for option in question["options"]}:
            core, place = built[label]
            verdict = verdicts.get(label) or verdicts[core]
            if algorithm != "earley" and core in task[0].nonterminals:
                assert ("it does not" in verdict) == ((core, *map(int, place.split(", "))) not in derived)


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
    ("form", "text", "verdict"),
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
def test_weights(offline, form, text, verdict):
    page = offline(pv.practice("knuth", "a a", weights=form))
    skip_to(page, 3)
    assert verdict in typed(page, f"S {text}")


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
    for key in ("A", "Enter", "Enter", "Enter", "A", "Enter", "Enter"):
        page.keyboard.press(key)
    page.get_by_role("button", name="Hint").focus()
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


def test_a_derivation_may_take_either_way_to_an_ambiguous_sentence(offline):
    page = offline(pv.practice("E -> E + E | n", "n+n+n", "leftmost"))
    assert (
        answer(page, "E → n")
        == "✗ That gives n. The sentence can no longer be reached: no nonterminal is left."
    )
    for branch in ("++nnn", "+n+nn"):
        for rule in branch:
            assert "✓" in (said := answer(page, "E → n" if rule == "n" else "E → E + E"))
            page.get_by_role("button", name="Next").click()
        assert "That is the sentence" in said
        expect(page.locator("[data-panel=derivation] text", has_text="⇒")).to_have_count(5)
        page.get_by_role("button", name="Start again").click()


def test_typing_first_follow_and_an_ll1_row(offline):
    page = offline(pv.practice(pv.parse_table("S -> '0' S ',' | ε", "ll1")))
    assert typed(page, "0 , S").splitlines()[:2] == [
        "✗ Nothing that S derives begins with ,.",
        "✗ S is a nonterminal, and the set holds words.",
    ]
    assert "✓" in typed(page, "{0, eps}")
    skip_to(page, 2)
    assert "S is the start symbol" in typed(page, ",")
    assert "✓" in typed(page, ", $")
    skip_to(page, 3)
    for column, text in [("0", "0 S , / eps"), (",", "r2"), ("$", "S -> ε")]:
        page.get_by_label(f"The cell under {column}").fill(text)
    assert checked(page) == "✗ S → ε does not go under 0, which is not in FOLLOW(S)."
    page.get_by_label("The cell under 0").fill("1")
    assert "✓" in checked(page)


def test_building_a_closure_and_typing_an_lr_row(offline):
    table = pv.parse_table("S -> C C\nC -> c C | d", "lr1")
    page = offline(pv.practice(table, part="closure"))
    build(page, "S → C C", "S → • C C", "$")
    for word in ("c", "d", "$"):
        build(page, "C → d", "C → • d", word)
    assert checked(page).startswith("✗ $ cannot come after this C")
    page = offline(pv.practice(table, part="rows"))
    for column, text in [("c", "S3"), ("d", "s3/r1"), ("S", "1"), ("C", "2")]:
        page.get_by_label(f"The cell under {column}", exact=True).fill(text)
    assert checked(page).splitlines() == [
        "✗ Under d stands a shift, such as s3. It leads to the state in which the dot has moved over d.",
        "✗ r1 is S → C C, which is not finished in this state.",
        '✗ You missed an entry: C → • d has its dot before "d".',
    ]
    page.get_by_label("The cell under d", exact=True).fill("s4")
    assert "✓" in checked(page)
