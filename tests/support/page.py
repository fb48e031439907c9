"""What a person does on the web page."""


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def editor(page):
    return page.get_by_role("textbox", name="Model")


def solve(page, text=None):
    if text is not None:
        editor(page).fill(text)
    button(page, "Solve").click()


def run_example(page, title):
    page.locator(".examples").get_by_text(title, exact=True).click()


def open_tab(page, title):
    page.locator(".tabs").get_by_role("link", name=title).click()


def cells(page, table, name):
    """The cells of the row with this heading."""
    heading = page.get_by_role("rowheader", name=name, exact=True)
    return page.get_by_role("table", name=table).get_by_role("row").filter(has=heading).get_by_role("cell")


def figure(page, name):
    """The value under a figure's name."""
    return page.locator(f".figures dt:text-is('{name}') + dd")


def status(page):
    return page.locator(".view-head .badge")


def table_rows(page, name):
    return page.get_by_role("table", name=name).locator("tbody tr")
