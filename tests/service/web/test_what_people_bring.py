from playwright.sync_api import expect

from tests.support.page import button, figure, solve
from tests.support.workbooks import opened, two_breweries


def test_a_workbook_is_solved_sheet_by_sheet_and_given_back(page):
    page.locator("#file").set_input_files({"name": "plan.xlsx", "mimeType": "text/plain", "buffer": two_breweries()})
    expect(page.get_by_label("Sheet")).to_be_visible()
    solve(page)
    expect(figure(page, "Maximum")).to_have_text("800")
    page.get_by_label("Sheet").fill("Dry year")
    solve(page)
    expect(figure(page, "Maximum")).to_have_text("460")

    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        button(page, "Excel").click()
    assert download.value.suggested_filename == "plan-solved.xlsx"
    assert opened(download.value.path().read_bytes())["Dry year"]["D3"].value == 460


def test_a_likely_slip_on_the_board_stands_above_the_answer(page):
    solve(page, "max z = 13 ale + 23 beer\ns.t. 5 ale + 15 bere <= 480\n4 ale + 4 beer <= 160\nale, beer >= 0")
    expect(figure(page, "Maximum")).to_have_text("920")
    warning = page.get_by_role("alert").filter(has_text='"bere" is used only once')
    assert warning.bounding_box()["y"] < figure(page, "Maximum").bounding_box()["y"]
