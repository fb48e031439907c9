from typing import Literal

GetReportFormat = Literal["csv", "html", "text", "xlsx"]

GET_REPORT_FORMAT_VALUES: set[GetReportFormat] = {
    "csv",
    "html",
    "text",
    "xlsx",
}


def check_get_report_format(value: str) -> GetReportFormat:
    return value
