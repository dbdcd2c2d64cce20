import copy
import gzip
import json
from pathlib import Path

import yaml
from django.core.management import call_command

from tests.e2e.api.breaks import breaks

ROOT = Path(__file__).parents[3]
COMMITTED = ROOT / "docs" / "openapi.yaml"
# The released schema misdescribed these. Their answers are as they were.
CORRECTED = [
    "GET /api/v1/colleague-invitations/ has another type",
    "GET /api/v1/colleagues/ has another type",
]


def committed():
    return yaml.load(COMMITTED.read_text(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def test_the_committed_schema_is_todays_free_of_warnings_and_public(db, client, tmp_path):
    made = tmp_path / "schema.json"
    options = ("--validate", "--fail-on-warn", "--format=openapi-json")
    call_command("spectacular", *options, "--file", made)
    today, before = json.loads(made.read_text()), committed()

    assert breaks(before, today) == []
    is_current = today == before
    assert is_current, "Run `make schema`."
    assert client.get("/api/v1/schema/?format=json").json()["paths"].keys() == today["paths"].keys()
    assert client.get("/api/v1/docs/").status_code == 200


def test_nothing_that_was_released_is_broken():
    released, today = sorted(ROOT.glob("tests/released/*/openapi.json.gz")), committed()
    assert released
    for path in released:
        found = breaks(json.loads(gzip.decompress(path.read_bytes())), today)
        assert [each for each in found if each not in CORRECTED] == []


def test_every_post_takes_an_idempotency_key_and_every_paged_list_a_filter():
    for path, methods in committed()["paths"].items():
        names = {m: {each["name"] for each in methods[m].get("parameters", ())} for m in methods}
        assert "Idempotency-Key" in names.get("post", {"Idempotency-Key"}), path
        assert names.get("get") != {"cursor", "page_size"}, path


def drop_a_route(paths, shapes):
    del paths["/api/v1/invoices/"]


def drop_a_filter(paths, shapes):
    listing = paths["/api/v1/invoices/"]["get"]
    listing["parameters"] = [each for each in listing["parameters"] if each["name"] != "period"]


def drop_a_field(paths, shapes):
    del shapes["Invoice"]["properties"]["total"]


def make_money_a_number(paths, shapes):
    shapes["Invoice"]["properties"]["total"]["type"] = "number"


def answer_null(paths, shapes):
    shapes["Invoice"]["properties"]["total"]["nullable"] = True


def ask_for_more(paths, shapes):
    shapes["StartRequest"]["required"].append("bill_date")


def take_less(paths, shapes):
    shapes["AccountRequest"]["properties"]["name"]["maxLength"] = 5


def take_fewer_choices(paths, shapes):
    shapes["AccountRequest"]["properties"]["state"]["enum"].pop()


def test_each_kind_of_break_is_seen_and_an_addition_is_none():
    before = committed()
    expected = {
        drop_a_route: "GET /api/v1/invoices/ is gone",
        drop_a_filter: "GET /api/v1/invoices/.period is gone",
        drop_a_field: "Invoice.total is gone",
        make_money_a_number: "Invoice.total has another type",
        answer_null: "Invoice.total may be null",
        ask_for_more: "StartRequest.bill_date is now required",
        take_less: "AccountRequest.name has a tighter maxLength",
        take_fewer_choices: "AccountRequest.state takes fewer choices",
    }
    for change, said in expected.items():
        after = copy.deepcopy(before)
        change(after["paths"], after["components"]["schemas"])
        assert breaks(before, after) == [said]
        if change.__name__.startswith("drop"):
            assert breaks(after, before) == []
