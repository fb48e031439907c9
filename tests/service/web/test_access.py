"""Keys, the caller's jobs, and the page's own headers."""

import pytest
from playwright.sync_api import expect

from tests.support.classroom import TEXTBOOK
from tests.support.page import button, editor, figure, run_example, table_rows
from tests.support.server import serving


@pytest.mark.parametrize("path", ["/", "/static/page/index.html", "/static/page/js/main.js"])
def test_the_page_has_a_strict_policy(http, path):
    policy = http.get(path).raise_for_status().headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_sign_in_with_a_key(visit, tmp_path):
    with serving(tmp_path) as server:
        key = server.create_key("ada")
        with server.client(server.create_key("other")) as other:
            other.post("/v1/jobs/file", content=(TEXTBOOK / "dinners.lp").read_bytes()).raise_for_status()

        page = visit(server)
        run_example(page, "Brewery")
        field = page.get_by_role("dialog").get_by_label("Key", exact=True)
        field.fill("wrong")
        field.press("Enter")
        expect(page.get_by_role("alert")).to_have_text("The server does not know this key.")
        field.fill(key)
        field.press("Enter")
        expect(figure(page, "Maximum")).to_have_text("800")

        page.get_by_role("link", name="Jobs").click()
        page.reload()
        expect(table_rows(page, "Jobs")).to_have_count(1)
        page.get_by_role("link", name="Brewery").click()
        page.once("dialog", lambda question: question.accept())
        button(page, "Delete").click()
        expect(page.get_by_text("No jobs yet")).to_be_visible()

        button(page, "Sign out").click()
        expect(editor(page)).to_have_value("")
        page.get_by_role("link", name="Jobs").click()
        button(page, "Not now").click()
        expect(page.get_by_role("alert")).to_contain_text("needs a key")
