"""A workbook through the API, the client and the command."""

import httpx
import pytest

from farkas_client import ModelError
from tests.support.command import farkas
from tests.support.model_files import zipped
from tests.support.models import FOLDER
from tests.support.workbooks import brewery, edited, opened, parts_of, two_breweries


@pytest.fixture
def path(tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(two_breweries())
    return tmp_path / "plan.xlsx"


def test_the_client_picks_a_sheet_and_gets_the_workbook_back(client, path):
    assert client.solve(path).objective == 800
    job = client.submit(path, sheet="Dry year")
    assert job.wait().objective == 460
    book = opened(job.report("xlsx"))
    assert (book["Dry year"]["D3"].value, book["Plan"]["B2"].value) == (460, 0)
    assert client.solve(path, sheet="Dry year", steps="tableau").objective == 460

    later = client.submit(from_job=job, changes={"variables": {"Barrels Beer (C2)": {"upper": 5}}})
    later.wait()
    assert opened(later.report("xlsx"))["Dry year"]["C2"].value == 5
    with pytest.raises(ModelError, match='sheet: there is no "Wet year"'):
        client.solve(path, sheet="Wet year")
    with pytest.raises(ModelError, match="sheet: it applies only"):
        client.solve({"variables": []}, sheet="Plan")


def test_a_workbook_with_macros_and_a_large_part_comes_back_under_its_own_ending(client, server):
    kinds = "openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main"
    job = client.submit(zipped(parts_of(edited(brewery(), "[Content_Types].xml", kinds)) | {"large": bytes(5 << 20)}))
    job.wait()
    response = httpx.get(f"{server.url}/v1/jobs/{job.id}/report?format=xlsx", trust_env=False, timeout=60)
    assert response.headers["Content-Type"] == "application/vnd.ms-excel.sheet.macroEnabled.12"
    assert response.headers["Content-Disposition"].endswith('.xlsm"')
    assert opened(response.content)["Plan"]["D3"].value == 800


@pytest.mark.parametrize("remote", [False, True])
def test_the_command_writes_workbooks(path, server, remote):
    where, out = ["--server", server.url] * remote, path.with_name("out.xlsx")
    done = farkas("solve --sheet 'Dry year' -o", out, path, *where)
    assert (done.exit_code, done.stderr, opened(out.read_bytes())["Dry year"]["D3"].value) == (0, "", 460)
    assert farkas("solve -o", out, FOLDER / "textbook" / "brewery.lp", *where).exit_code == 0
    assert opened(out.read_bytes()).sheetnames == ["Answer", "Sensitivity"]


def test_a_sheet_converts_to_lp(path):
    assert "<= 80\n" in farkas("convert --sheet 'Dry year'", path, "-").stdout
