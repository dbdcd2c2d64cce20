"""Schemathesis generates requests from the committed schema, and checks the responses."""

import os

import hypothesis
import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from django.urls import resolve
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from tests.e2e.api.test_schema import committed
from tests.support.routes import API, CUSTOMER
from tests.support.transactions import rolled_back

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "3"))
SEED = int(os.environ.get("FUZZ_SEED", "1"))
CHECKS = (
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
)
PARTS = 3


@pytest.fixture
def served():
    # As Django's test client does, or each request would close the test's transaction.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    schema = schemathesis.openapi.from_dict(committed())
    schema.app = WSGIHandler()
    yield schema
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def fuzz(operation, ours, headers):
    name = resolve(operation.path.replace("{id}", "1")).url_name
    readers, _, kind = API.get(name) or API.get(name.split("-")[0], (None, None, None))
    own = {"path_parameters": {"id": ours.records[kind].pk}} if "{id}" in operation.path else {}
    statuses = []

    @hypothesis.seed(SEED)
    @hypothesis.settings(max_examples=EXAMPLES, phases=[hypothesis.Phase.generate])
    @hypothesis.given(operation.as_strategy(**own))
    def ask(case):
        with rolled_back():
            sent = headers["customer" if readers == CUSTOMER else "owner"]
            answer = case.call(headers=sent)
            statuses.append(answer.status_code)
            case.validate_response(answer, checks=list(CHECKS))

    ask()
    return statuses


@pytest.mark.parametrize("part", range(PARTS))
def test_answers_fit_the_schema(part, served, ours):
    headers = {role: ours.authorization(role) for role in ("owner", "customer")}
    faults = {}
    statuses = []
    for operation in [each.ok() for each in served.get_all_operations()][part::PARTS]:
        try:
            statuses += fuzz(operation, ours, headers)
        except (BaseExceptionGroup, Exception) as fault:
            causes = getattr(fault, "exceptions", [fault])
            faults[operation.label] = [repr(each)[:60] + str(each)[:500] for each in causes]

    assert not faults, "\n\n".join(f"{label}: {said}" for label, said in faults.items())
    # Or it would only have shown that refusals have the right shape.
    assert sum(status < 300 for status in statuses) > len(statuses) / 4
