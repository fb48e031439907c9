"""Practice, the arithmetic of a pivot, the dual, three dimensions and shared links."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.classroom import worked
from tests.support.models import textbook
from tests.support.page import button, editor, figure, open_tab, run_example, solve

# Makes the pivots of some records of steps in the page's own arithmetic, and gives each tableau that it reaches.
REPLAY = """async (records) => {
    const { Tableau } = await import("./static/page/js/practice/tableau.js");
    const { tutorFor } = await import("./static/page/js/practice/tutor.js");
    return records.map(([steps, columns]) => {
        let tableau = Tableau.first(steps, columns);
        return steps.items.filter((item) => item.ratio_test).map(({ entering, leaving, ratio_test }) => {
            if (!tutorFor(tableau).firsts.length) tableau = tableau.withOwnObjective();
            const picks = [tableau.columns.indexOf(entering), tableau.basis.indexOf(leaving)];
            const [tutor, [first, second]] = [tutorFor(tableau), ratio_test === "dual" ? picks.reverse() : picks];
            if (!tutor.judgeFirst(first).isRight || !tutor.judgeSecond(first, second).isRight) return "refused";
            tableau = tutor.pivot(first, second);
            return tableau.record();
        });
    });
}"""


def told(page):
    return page.get_by_role("region", name="Practice").get_by_role("status")


def test_practice_explains_each_wrong_choice_and_what_a_poor_one_costs(page):
    run_example(page, "Your turn")
    button(page, "s1 enters").click()
    expect(told(page)).to_have_text("s1 is in the basis already.")
    button(page, "ale enters").click()
    button(page, "s1 leaves").click()
    expect(told(page)).to_contain_text("rise to 96, but s3 reaches zero at 34. That would leave s3 at −2170")
    button(page, "s3 leaves").click()
    expect(told(page)).to_contain_text("z rises to 442. That is allowed, but choosing beer would have taken it to 736")
    button(page, "s3 enters").click()
    expect(told(page)).to_have_text("Each unit of s3 would lower z by 13/35, which is the wrong way.")

    button(page, "Undo").click()
    button(page, "Undo").click()
    button(page, "Hint").click(click_count=2)
    expect(told(page)).to_contain_text("beer is the usual choice")
    for pick in ("beer enters", "s1 leaves", "ale enters", "s2 leaves"):
        button(page, pick).press("Enter")
    expect(told(page)).to_contain_text(re.compile("Optimal, after 2 pivots.* 800, at ale = 12, beer = 28"))
    expect(page.locator("circle.path")).to_have_count(3)


def test_practice_agrees_with_the_servers_pivots(page):
    names = ("advertising", "three-foods", "free-variable", "dual-simplex-start", "shortest-path", "beale-cycling")
    ways = ({"start": "two_phase"}, {"start": "big_m"}, {"method": "dual"})
    cases = [(worked(name, **way).model_dump(), textbook(name)) for name in names for way in ways]
    records = [(steps, int(len(model.cost) + (model.lower == -model.upper).sum())) for steps, model in cases]
    for (steps, _), tableaux in zip(records, page.evaluate(REPLAY, records), strict=True):
        pivots = [item for item in steps["items"] if item["ratio_test"]]
        assert tableaux and tableaux == [{key: item["tableau"][key] for key in tableaux[0]} for item in pivots]


def test_a_link_carries_a_model_and_its_settings_into_practice_through_both_phases(page, visit, shared_server):
    text = "\\ Größe\nMinimize\n 2 x + 3 y\nSubject To\n x + y >= 2\nEnd\n"
    editor(page).fill(text)
    page.get_by_label("Show the steps").select_option("tableau")
    page.get_by_label("Let me pick the pivots").check()
    page.get_by_text("Options").click()
    page.get_by_label("Time limit").fill("7")
    button(page, "Share").click()
    # The field is there from the start, and is empty until the model has been compressed.
    expect(page.get_by_label("Link")).to_have_value(re.compile("#/shared/."))
    address = page.get_by_label("Link").input_value().removeprefix(f"{shared_server.url}/")
    page.goto(f"{shared_server.url}/{address[:-9]}")
    expect(page.get_by_role("alert")).to_contain_text("This link is damaged")

    student = visit(shared_server, address)
    expect(editor(student)).to_have_value(text)
    expect(student.get_by_label("Time limit")).to_have_value("7")
    solve(student)
    for pick in ("y enters", "a1 leaves", "Go on to phase 2", "x enters", "y leaves"):
        button(student, pick).click()
    expect(told(student)).to_contain_text("The objective is 4, at x = 2, y = 0")


def test_row_operations_in_fractions_or_decimals(page):
    run_example(page, "Two pivots")
    page.get_by_role("slider").press("End")
    operations = page.get_by_role("list", name="Row operations").get_by_role("listitem")
    expect(operations).to_have_text(["Rx2 ← Rs2 ÷ 7/2", "Rx1 ← Rx1 − 1/2 × Rx2", "R−z ← R−z + 1/2 × Rx2"])
    value = page.locator("tbody td.value").first
    expect(value).to_have_attribute("title", "2 − (1/2) × (18/7) = 5/7")
    page.get_by_label("Decimals").check()
    expect(value).to_have_text("0.7143")
    expect(operations.first).to_have_text("Rx2 ← Rs2 ÷ 3.5")


def test_a_wide_tableau_keeps_its_values_and_ratios_in_view(visit, shared_server):
    page = visit(shared_server, viewport={"width": 1366, "height": 768})
    page.get_by_label("Example").select_option(label="Diet")
    expect(editor(page)).to_have_value(re.compile("vitamin_a"))
    assert editor(page).evaluate(
        "area => area.scrollWidth <= area.clientWidth && area.scrollHeight <= area.clientHeight"
    )
    page.get_by_label("Show the steps").select_option("tableau")
    page.get_by_label("Start", exact=False).first.select_option("big_m")
    solve(page)
    for _ in range(3):
        button(page, "Next").click()
    assert page.get_by_role("group", name="Tableau").evaluate("frame => frame.scrollWidth > frame.clientWidth")
    for selector in ("thead .value", "thead .last", "td.pivot"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=0.95)
        page.locator(selector).click(trial=True)  # Nothing covers it.
    page.get_by_role("slider").press("End")
    expect(page.get_by_role("heading", name="The final tableau")).to_be_visible()


@pytest.mark.parametrize("sense", ["Maximize", "Minimize"])
def test_the_dual_stands_beside_the_primal_with_a_zero_in_each_pair(page, sense):
    rows = "a: 1 <= x + y + z <= 8\n b: x - y >= -9\n c: y - w = 1\nBounds\n x <= 3\n -2 <= z <= 0\n w free"
    solve(page, f"{sense}\n 3 x + 2 y - z + 5\nSubject To\n {rows}\nEnd")
    optimum = {"Maximize": "30", "Minimize": "7"}[sense]
    expect(figure(page, f"{sense[:3]}imum")).to_have_text(optimum)
    open_tab(page, "Dual")
    expect(page.get_by_role("list", name="The objectives").locator(".figure")).to_have_text([f"= {optimum}"] * 2)
    pairs = page.get_by_role("list", name="Each").get_by_role("listitem")
    expect(pairs).to_have_count(6 + 4)
    expect(pairs.filter(has=page.locator(".zero"))).to_have_count(6 + 4)
    sign = "≥" if sense == "Maximize" else "≤"
    expect(pairs.nth(1)).to_contain_text(re.compile(rf"x \+ y \+ z ≤\s8.*ya_upper {sign} 0"))
    expect(pairs.nth(6)).to_contain_text(re.compile(rf"x ≥ 0.*ya_lower \+ ya_upper \+ yb \+ yx_upper {sign}\s3"))


def test_a_polytope_turns_by_hand_and_shows_the_path(page):
    run_example(page, "Three variables")
    page.get_by_role("slider").press("End")
    solid = page.get_by_role("img", name="The feasible polytope")
    expect(solid.locator("circle.path")).to_have_count(4)
    expect(solid.locator("text.here")).to_have_text("(2, 4, 4)")
    expect(solid.locator("polygon")).to_have_count(7)
    path, views = solid.locator("polyline.path"), set()
    views.add(path.get_attribute("points"))
    solid.drag_to(solid, source_position={"x": 100, "y": 100}, target_position={"x": 160, "y": 120})
    views.add(path.get_attribute("points"))
    solid.press("ArrowLeft")
    views.add(path.get_attribute("points"))
    assert len(views) == 3
    expect(solid.locator("circle.path")).to_have_count(4)
