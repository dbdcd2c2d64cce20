import copy
import gzip
import json
from pathlib import Path

import yaml
from django.core.management import call_command

from tests.e2e.api.compatibility import find_breaking_changes

ROOT = Path(__file__).parents[3]
COMMITTED = ROOT / "docs" / "openapi.yaml"
# The released schema misdescribed these. The responses themselves have not changed.
CORRECTED = [
    "GET /api/v1/colleague-invitations/ has another type",
    "GET /api/v1/colleagues/ has another type",
]


def committed():
    """Return the schema in docs/openapi.yaml."""
    return yaml.load(COMMITTED.read_text(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def parameter_names(operation):
    return {parameter["name"] for parameter in operation.get("parameters", ())}


def test_the_committed_schema_is_current_free_of_warnings_and_public(db, client, tmp_path):
    schema_file = tmp_path / "schema.json"
    options = ("--validate", "--fail-on-warn", "--format=openapi-json")
    call_command("spectacular", *options, "--file", schema_file)
    current = json.loads(schema_file.read_text())
    before = committed()

    assert find_breaking_changes(before, current) == []
    # Comparing first keeps pytest from printing a diff of two huge schemas.
    is_current = current == before
    assert is_current, "Run `make schema`."
    assert (
        client.get("/api/v1/schema/?format=json").json()["paths"].keys() == current["paths"].keys()
    )
    assert client.get("/api/v1/docs/").status_code == 200


def test_nothing_that_was_released_is_broken():
    released = sorted(ROOT.glob("tests/released/*/openapi.json.gz"))
    current = committed()
    assert released
    for path in released:
        changes = find_breaking_changes(json.loads(gzip.decompress(path.read_bytes())), current)
        assert [change for change in changes if change not in CORRECTED] == []


def test_every_post_takes_an_idempotency_key_and_every_paged_list_a_filter():
    for path, methods in committed()["paths"].items():
        if "post" in methods:
            assert "Idempotency-Key" in parameter_names(methods["post"]), path
        if "get" in methods:
            assert parameter_names(methods["get"]) != {"cursor", "page_size"}, path


def drop_a_route(paths, components):
    del paths["/api/v1/invoices/"]


def drop_a_filter(paths, components):
    listing = paths["/api/v1/invoices/"]["get"]
    listing["parameters"] = [
        parameter for parameter in listing["parameters"] if parameter["name"] != "period"
    ]


def drop_a_field(paths, components):
    del components["Invoice"]["properties"]["total"]


def make_money_a_number(paths, components):
    components["Invoice"]["properties"]["total"]["type"] = "number"


def make_a_field_nullable(paths, components):
    components["Invoice"]["properties"]["total"]["nullable"] = True


def require_another_field(paths, components):
    components["StartRequest"]["required"].append("bill_date")


def shorten_a_field(paths, components):
    components["AccountRequest"]["properties"]["name"]["maxLength"] = 5


def drop_a_choice(paths, components):
    components["AccountRequest"]["properties"]["state"]["enum"].pop()


def test_each_kind_of_breaking_change_is_found_and_an_addition_is_allowed():
    before = committed()
    expected = {
        drop_a_route: "GET /api/v1/invoices/ is gone",
        drop_a_filter: "GET /api/v1/invoices/.period is gone",
        drop_a_field: "Invoice.total is gone",
        make_money_a_number: "Invoice.total has another type",
        make_a_field_nullable: "Invoice.total may be null",
        require_another_field: "StartRequest.bill_date is now required",
        shorten_a_field: "AccountRequest.name has a tighter maxLength",
        drop_a_choice: "AccountRequest.state takes fewer choices",
    }
    for change, message in expected.items():
        after = copy.deepcopy(before)
        change(after["paths"], after["components"]["schemas"])
        assert find_breaking_changes(before, after) == [message]
        if change.__name__.startswith("drop"):
            assert find_breaking_changes(after, before) == []
