"""Prices, ranges, curves and what-ifs on the page."""

import re

import numpy as np
from playwright.sync_api import expect
from scipy import sparse

from farkas import Model, formats
from tests.support.page import button, cells, editor, figure, run_example, solve, table_rows


def test_an_integer_model_shows_what_a_change_would_truly_do(page):
    run_example(page, "Workshop")
    expect(cells(page, "Constraints", "wood")).to_have_text(["45", "≤ 45", "binding", "+2", "−1"])
    expect(cells(page, "Variables", "tables").get_by_role("img")).to_have_accessible_name("7.5 to ∞, now 8")

    button(page, "wood").click()
    expect(page.get_by_text("One more unit of wood would add 2. One unit less would take off 1.")).to_be_visible()
    expect(page.locator("dialog circle.main title")).to_contain_text(["39 at 42", "48 at 54"])
    page.get_by_text("The pieces in view").click()
    expect(cells(page, "Pieces", "46")).to_have_text(["50", "42", "tables = 4, chairs = 2"])
    button(page, "Zoom out").click()
    expect(page.locator("dialog circle.main title").first).to_have_text("25 at 27")
    button(page, "Close").click()
    button(page, "chairs").click()
    expect(page.get_by_text("The plan stays best for a profit up to 5.33333.")).to_be_visible()
    button(page, "Close").click()

    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        button(page.get_by_role("group", name="Report with the integers free"), "Text").click()
    assert "One more unit of wood would add 2." in download.value.path().read_text()


def test_a_large_models_dual_is_called_one_and_its_row_gives_the_true_price(page):
    copies = Model(cost=[3], matrix=sparse.csc_array(np.ones((501, 1))), row_upper=4, sense="maximize")
    solve(page, formats.write(copies, "lp")[0])
    table = page.get_by_role("table", name="Constraints")
    expect(table.get_by_role("columnheader")).to_contain_text(["Dual", "Shadow price"])
    expect(cells(page, "Constraints", "c2").nth(4)).to_have_text("find")
    button(page, "c2").click()
    expect(page.get_by_role("dialog")).to_contain_text(
        "is 0 per unit going up. The shadow price is 3 per unit going down."
    )
    button(page, "Close").click()
    expect(cells(page, "Constraints", "c2").nth(4)).to_have_text("0 up3 down")


def test_ranges_a_curve_with_its_zoom_and_a_what_if_that_keeps_the_text(page):
    run_example(page, "Brewery")
    headings = page.get_by_role("table", name="Variables").get_by_role("columnheader")
    expect(headings).to_contain_text(["Profit", "Allowable increase", "Allowable decrease"])
    expect(cells(page, "Constraints", "corn")).to_contain_text(["480", "binding", "1", "120", "140"])
    typed = editor(page).input_value()
    assert "\\ Barrels" in typed

    button(page, "corn").press("Enter")
    bends = page.locator("dialog circle.main title")
    expect(bends).to_have_text(["660 at 340", "920 at 600"])
    button(page, "Whole curve").click()
    expect(bends).to_have_count(4)
    button(page, "Zoom in").click()
    expect(bends).to_have_text(["660 at 340"])

    page.get_by_label("Upper limit").fill("500")
    page.keyboard.press("Enter")
    expect(figure(page, "Maximum")).to_have_text("820")
    page.reload()
    expect(page.get_by_text("The objective rises by 20")).to_be_visible()
    beside = ["Limit of corn≤ 480≤ 500–", "Objective800820+20", "ale1210−2", "beer2830+2"]
    expect(table_rows(page, "Beside its base")).to_have_text(beside)
    expect(editor(page)).to_have_value(typed)
    button(page, "Edit this model").click()
    expect(editor(page)).to_have_value(re.compile("<= 500"))
    page.go_back()
    expect(figure(page, "Maximum")).to_have_text("800")
    expect(editor(page)).to_have_value(typed)
