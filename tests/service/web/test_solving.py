"""From a model to its report."""

import gzip
import json
import re

import numpy as np
from playwright.sync_api import expect

from farkas import Model, check_proof, formats
from tests.support.classroom import TEXTBOOK
from tests.support.integer_curves import WORKSHOP
from tests.support.jobs import brewery, endless
from tests.support.page import button, editor, figure, open_tab, run_example, solve, status, table_rows

BREWERY = (TEXTBOOK / "brewery.lp").read_text()


def test_a_quadratic_objective_is_solved_and_offered_only_what_applies(page):
    run_example(page, "Portfolio")
    expect(figure(page, "Minimum")).to_contain_text("106.12")
    expect(page.get_by_text("Ranges and shadow prices are missing")).to_be_visible()
    expect(page.locator(".tabs").get_by_role("link")).to_have_text(["Answer", "Log"])
    page.get_by_text("Download", exact=True).click()
    expect(page.get_by_role("group", name="Model").get_by_role("button")).to_have_text(["LP", "MPS", "JSON"])


def test_logic_objectives_their_frontier_and_the_best_solutions(page):
    run_example(page, "Ranked goals")
    expect(table_rows(page, "Objectives")).to_have_text([re.compile("overtime3"), re.compile("wages400")])
    expect(table_rows(page, "Logical constraints")).to_contain_text("applies if agency = 0")
    expect(page.locator(".tabs").get_by_role("link")).to_have_text(["Answer", "Log"])
    page.get_by_text("Options", exact=True).click()
    page.get_by_label("Frontier of two objectives").check()
    solve(page)
    expect(page.get_by_role("img", name="The trade-off between overtime and wages").locator(".main")).to_have_count(6)
    page.get_by_label("Best solutions").fill("5")
    solve(page, "Maximize\n 3 a + 2 b\nBinaries\n a b\nSOS\n S1:: a:1 b:2\nEnd")
    expect(table_rows(page, "Best solutions")).to_have_count(3)
    expect(page.get_by_text("No other solution qualifies.")).to_be_visible()
    solve(page, "Minimize\n a\nSubject To\n one: a >= 1\n two: b >= 1\nSOS\n pick: S1:: a:1 b:2\nEnd")
    expect(table_rows(page, "The conflict").last).to_contain_text("at most one of a, b is not zero")


def test_solve_from_the_keyboard_and_come_back_by_address(page, visit, shared_server):
    editor(page).fill(BREWERY)
    page.keyboard.press("Control+Enter")
    expect(figure(page, "Maximum")).to_have_text("800")
    corn = table_rows(page, "Constraints").first
    expect(corn.get_by_role("img")).to_have_accessible_name("340 to 600, now 480")
    expect(page.locator(".chart polygon.region")).to_be_visible()

    again = visit(shared_server, page.url[page.url.index("#") :])
    expect(figure(again, "Maximum")).to_have_text("800")
    expect(editor(again)).to_have_value(re.compile("13 ale"))


def test_an_error_points_at_its_line(page):
    solve(page, BREWERY.replace("<= 160", "<= 1,60"))
    expect(page.get_by_role("alert")).to_contain_text("line 5")
    expect(page.locator("#error-line")).to_be_visible()
    assert editor(page).evaluate("area => area.value.slice(0, area.selectionEnd).split('\\n').length") == 5
    editor(page).fill(BREWERY)
    expect(page.locator("#error-line")).to_be_hidden()


def test_a_missing_right_side_marks_its_own_line_and_dims_the_old_answer(page):
    run_example(page, "Brewery")
    expect(figure(page, "Maximum")).to_have_text("800")
    solve(page, editor(page).input_value().replace("<= 160", "<="))
    expect(page.locator("#error-line")).to_have_text("hops: 4 ale + 4 beer <=")
    expect(page.get_by_text("This is an earlier answer")).to_be_visible()
    expect(page.locator("#view > .stack")).to_have_css("opacity", "0.45")

    button(page, "Syntax").click()
    *sections, board = page.locator(".syntax pre").all_inner_texts()
    button(page, "Close").click()
    assert formats.parse(board.encode()).integer.all()
    solve(page, "\n".join(sections))
    expect(figure(page, "Maximum")).to_have_text("11")
    expect(page.locator("#view > .stack")).to_have_css("opacity", "1")


def test_an_integer_answer_says_whether_its_bound_is_proved_and_gives_the_proof(page):
    run_example(page, "Workshop")
    expect(page.get_by_text("The bound was proved in exact arithmetic.")).to_be_visible()
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        button(page, "VIPR").click()
    assert check_proof(WORKSHOP, download.value.path().read_bytes()).bound == 40

    page.get_by_text("Options").click()
    page.get_by_label("Prove the bound").select_option("none")
    solve(page)
    expect(page.get_by_text("The bound was not checked independently.")).to_be_visible()


def test_a_conflict_and_its_repair(page):
    run_example(page, "Overbooked")
    expect(table_rows(page, "The conflict")).to_contain_text(["4 ale + 4 beer ≤ 160", "ale + beer ≥ 45"])
    expect(page.locator(".chart .fringe")).to_have_count(2)
    expect(page.locator(".chart polygon.allowed")).to_have_count(0)
    button(page, "Solve with this repair").click()
    expect(status(page)).to_have_text("Optimal")


def test_an_unbounded_model_shows_what_runs_away(page):
    run_example(page, "Runaway")
    expect(table_rows(page, "What runs away")).to_have_count(2)


def test_watch_a_search_through_a_lost_connection_and_cancel_it(page):
    page.route("**/events*", lambda route: route.abort())
    solve(page, json.dumps(endless()))
    expect(page.get_by_text("The connection was lost")).to_be_visible()
    page.unroute("**/events*")
    expect(figure(page, "Best so far")).to_have_text(re.compile(r"\d"))
    expect(page.get_by_role("img", name="The best solution and the bound")).to_be_visible()
    page.get_by_text("The solver's log").click()
    log = page.get_by_role("group", name="The solver's log")
    expect(log).to_contain_text("Presolve")
    button(page, "Cancel").click()
    expect(status(page)).to_have_text("Cancelled")
    expect(figure(page, "Best found")).to_have_text(re.compile(r"\d"))
    expect(page.get_by_role("img", name="The best solution and the bound")).to_be_visible()
    open_tab(page, "Log")
    expect(log).to_contain_text(re.compile("Presolve.*interrupted", re.DOTALL))


def test_the_list_of_jobs_is_searched_and_filtered_and_cancels_and_deletes(page, http):
    for label, problem in (("Needle 1", brewery()), ("Hay", brewery()), ("Needle 2", endless())):
        http.post("/v1/jobs", json={"problem": problem, "label": label}).raise_for_status()
    page.get_by_role("link", name="Jobs").click()
    page.get_by_role("searchbox").fill("needle")
    expect(table_rows(page, "Jobs")).to_have_text([re.compile("^Needle 2"), re.compile(r"^Needle 1Optimal.*\d m?s")])
    button(page, "Cancel Needle 2").click()
    expect(table_rows(page, "Jobs").first).to_contain_text("Cancelled")
    page.get_by_label("State").select_option("cancelled")
    expect(table_rows(page, "Jobs")).to_have_count(1)
    page.once("dialog", lambda question: question.accept())
    button(page, "Delete Needle 2").click()
    expect(page.get_by_text("No job matches")).to_be_visible()


def test_a_dropped_file_opens_in_the_editor(page):
    transfer = page.evaluate_handle(
        """bytes => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], "brewery.lp.gz"));
            return transfer;
        }""",
        list(gzip.compress(BREWERY.encode())),
    )
    editor(page).dispatch_event("drop", {"dataTransfer": transfer})
    expect(editor(page)).to_have_value(BREWERY)


def test_a_large_result_is_paged_and_searched(page):
    text = formats.write(Model(cost=np.ones(20_000), lower=np.arange(20_000)), "lp")[0]
    page.locator("#file").set_input_files({"name": "wide.lp", "mimeType": "text/plain", "buffer": text.encode()})
    expect(page.get_by_text("Too large to edit here")).to_be_visible()
    solve(page)
    button(page, "Next").click()
    expect(page.get_by_text("26–50 of 20,000")).to_be_visible()
    page.get_by_role("searchbox").fill("X12345")
    expect(table_rows(page, "Variables")).to_contain_text(["12,344"])
    expect(table_rows(page, "Variables")).to_have_count(1)


def test_names_stay_text(page, http):
    name = "<img src=x onerror=alert(1)>"
    problem = {
        "variables": [{"name": name, "cost": -1}, {"name": "__proto__", "cost": -1}],
        "constraints": [{"name": "<b>row</b>", "terms": {name: 1, "__proto__": 2}, "upper": 4}],
    }
    job = http.post("/v1/jobs", json={"problem": problem, "label": name, "steps": {}}, params={"wait": 60}).json()
    page.get_by_role("link", name="Jobs").click()
    page.locator(f"a[href$='{job['id']}']").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    expect(table_rows(page, "Constraints")).to_contain_text(["<b>row</b>"])
    open_tab(page, "Steps")
    button(page, "Next").click()
    expect(page.locator(".tableau thead th")).to_contain_text([name, "__proto__"])
    expect(page.locator("#view img, #view b")).to_have_count(0)


def test_nothing_is_wider_than_a_phone(visit, shared_server):
    page = visit(shared_server, viewport={"width": 360, "height": 740}, is_mobile=True, color_scheme="dark")
    run_example(page, "Diet")
    expect(figure(page, "Minimum")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
