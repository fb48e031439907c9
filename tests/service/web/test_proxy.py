"""The page under a proxy's path prefix. `visit` fails the test for any request that leaves the prefix."""

from playwright.sync_api import expect

from farkas.schema.problem import BREWERY_LP
from tests.support.nginx import Nginx
from tests.support.page import figure, solve


def test_the_page_solves_behind_nginx(visit, shared_server, tmp_path):
    with Nginx(tmp_path, shared_server) as proxy:
        page = visit(proxy)
        solve(page, BREWERY_LP)
        expect(figure(page, "Maximum")).to_have_text("800")
        page.close()
