"""The classroom methods on the page."""

from playwright.sync_api import expect

from tests.support.page import button, run_example


def to_the_end(page):
    page.get_by_role("slider").press("End")


def test_step_through_tableaux_from_the_keyboard(page):
    run_example(page, "Two pivots")
    expect(page.get_by_role("heading", name="Standard form")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(page.locator("td.pivot")).to_have_text("2")
    expect(page.get_by_text("x1 enters")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(page.locator("td.pivot")).to_have_text("7/2")
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("The objective is −23/7")).to_be_visible()
    expect(page.locator("circle.path")).to_have_count(3)
    expect(page.locator("text.here")).to_have_text("(0.7143, 2.571)")

    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        button(page, "LaTeX").click()
    assert r"\fbox{$\frac{7}{2}$}" in download.value.path().read_text()


def test_a_cycle_is_broken_by_another_rule(page):
    run_example(page, "Beale's cycle")
    to_the_end(page)
    expect(page.get_by_text("6 pivots ago")).to_be_visible()
    page.locator(".rework").get_by_label("Pivot rule").select_option("bland")
    button(page, "Work it").click()
    expect(page.get_by_role("heading", name="Standard form")).to_be_visible()
    to_the_end(page)
    expect(page.get_by_text("The objective is −5/4")).to_be_visible()


def test_the_iterates_follow_the_central_path_as_the_gap_closes(page):
    run_example(page, "Central path")
    to_the_end(page)
    expect(page.get_by_text("The objective is 800")).to_be_visible()
    expect(page.locator("polyline.second")).to_have_count(1)
    expect(page.locator("text.here")).to_have_text("(12, 28)")
    gaps = page.get_by_role("table", name="The gap").locator("tbody td:nth-child(4)").all_inner_texts()
    assert len(gaps) == page.locator("circle.path").count() > 5 and gaps == sorted(gaps, key=float, reverse=True)


def test_cuts_are_drawn_among_the_lattice_points(page):
    run_example(page, "Cutting planes")
    to_the_end(page)
    expect(page.locator("polyline.cut")).to_have_count(1)
    expect(page.locator("circle.lattice")).to_have_count(25)


def test_the_tree_leads_to_its_nodes(page):
    run_example(page, "Branch-and-bound")
    to_the_end(page)
    nodes = page.get_by_role("group", name="The tree").get_by_role("button")
    expect(nodes).to_have_count(7)
    nodes.filter(has_text="Infeasible").click()
    expect(page.get_by_text("Its relaxation is infeasible")).to_be_visible()


def test_elimination(page):
    run_example(page, "Elimination")
    to_the_end(page)
    expect(page.get_by_text("The objective is 800, at ale = 12, beer = 28")).to_be_visible()


def test_a_method_that_does_not_apply_says_why(page):
    run_example(page, "Cutting planes")
    page.locator(".rework").get_by_label("Method").select_option("dual")
    button(page, "Work it").click()
    expect(page.get_by_role("alert")).to_contain_text('"tables" is an integer')
