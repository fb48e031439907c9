"""The OpenAPI document: complete, true of the running server, and readable without the internet."""

import re

import jsonschema_rs
import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from farkas_service.openapi import document
from tests.support.jobs import solve

DOCUMENT = document()
SCHEMAS = DOCUMENT["components"]["schemas"]
OPERATIONS = {each["operationId"]: each for path in DOCUMENT["paths"].values() for each in path.values()}
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


def test_names_are_fit_for_a_generated_client():
    assert all(re.fullmatch("[a-z]+_[a-z]+", name) for name in OPERATIONS)
    assert all(re.fullmatch("([A-Z][a-z]+)+", name) for name in SCHEMAS)


@pytest.mark.parametrize("name", [name for name, schema in SCHEMAS.items() if "properties" in schema])
def test_every_schema_is_described_and_has_a_valid_example(name):
    schema = SCHEMAS[name]
    assert schema["description"]
    assert [field for field, spec in schema["properties"].items() if not spec.keys() & {"description", "$ref"}] == []
    assert schema["examples"]
    for example in schema["examples"]:
        jsonschema_rs.validate(schema | {"components": DOCUMENT["components"]}, example)


def test_every_error_is_declared_as_a_problem_document():
    errors = [answer for each in OPERATIONS.values() for code, answer in each["responses"].items() if code >= "400"]
    assert {media_type for error in errors for media_type in error["content"]} == {"application/problem+json"}


@pytest.mark.parametrize("page", ["/docs", "/redoc"])
def test_the_interactive_docs_need_nothing_from_elsewhere(http, page):
    addresses = re.findall(r'(?:src|href|spec-url)="([^"]+)"', http.get(page).text)
    assert len(addresses) >= 3
    assert all(address.startswith("/") and http.get(address).is_success for address in addresses)


def test_the_server_gives_the_same_document(http):
    assert http.get("/openapi.json").json() == DOCUMENT


def has_a_query(name):
    return any(parameter["in"] == "query" for parameter in OPERATIONS[name].get("parameters", ()))


@pytest.mark.parametrize(
    ("name", "mode"),
    [(name, mode) for name in OPERATIONS for mode in GenerationMode if mode.is_positive or has_a_query(name)],
)
def test_schemathesis_finds_no_server_error_and_no_answer_outside_the_schema(shared_server, name, mode):
    operation = schemathesis.openapi.from_dict(DOCUMENT).find_operation_by_id(name)
    job = solve(shared_server.http, steps={})

    @settings(
        max_examples=40 if name.startswith("submit") else 8,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(operation.as_strategy(generation_mode=mode), st.booleans())
    def run(case, use_real_job):
        if use_real_job and "id" in case.path_parameters:
            case.path_parameters["id"] = job["id"]
        case.call_and_validate(base_url=shared_server.url, checks=CHECKS, timeout=90)

    run()
