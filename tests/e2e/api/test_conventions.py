"""The API's conventions. test_servers.py takes it down the whole path."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from knox.models import AuthToken
from rest_framework.test import APIClient

from tests.support.company import BAN, as_csv


def test_an_invoice_as_json(mobius):
    mobius.imports(mobius.call(138_000))
    invoice = mobius.bill()
    (got,) = mobius.api("customer").get("/api/v1/invoices/").json()["results"]

    assert {
        "number": "9901-000001",
        "ban": BAN,
        "period": "2026-09",
        "bill_date": "2026-10-01",
        "due_date": "2026-10-29",
        "total": "82.80",
        "balance_due": "82.80",
        "url": f"http://testserver/api/v1/invoices/{invoice.pk}/",
        "pdf": None,
    }.items() <= got.items()
    assert {
        "kind": "usage",
        "period": "2026-09",
        "element": "blended_access",
        "jurisdiction": "intrastate",
        "end_office": "EXMPXX01DS0",
        "direction": "originating",
        "call_type": "standard",
        "routing": "direct",
        "quantity": "2300",
        "rate": "0.036",
        "amount": "82.80",
        "tariff_page": "Nebraska Access Tariff, Page 4, Revision 0",
    }.items() <= got["lines"][0].items()


def test_the_list_of_invoices_has_each_just_as_it_is_alone(mobius):
    """The database writes the list's lines, and DRF those of one invoice."""
    api = mobius.api("clerk")
    service = {"service_id": "S1", "element": "entrance_facility_ds1", "start_date": "2026-08-08"}
    assert api.post("/api/v1/services/", {"ban": BAN, "piu": 100, **service}).status_code == 201
    charge = {"element": "pass_through", "quantity": 1, "price": "10.50", "day": "2026-08-01"}
    charge |= {"ban": BAN, "description": 'A "naïve" \\ %s {0}'}
    assert api.post("/api/v1/charges/", charge).status_code == 201
    mobius.factor("piu", 35)
    mobius.imports(mobius.call(60_000, "2026-08-15 12:00:00", far="", routing="tandem"))
    mobius.bill("2026-08")
    mobius.factor("piu", 90, "2026-08")
    mobius.run("2026-09")

    listed = api.get("/api/v1/invoices/").json()["results"]
    assert listed == [api.get(each["url"]).json() for each in listed]
    kinds = {line["kind"] for each in listed for line in each["lines"]}
    assert kinds == {"usage", "backbill", "recurring", "one_time"}


def test_a_carrier_is_set_up_over_the_api(mobius):
    owner = mobius.api("owner")

    def post(path, **body):
        answer = owner.post(f"/api/v1/{path}/", body, format="json")
        assert answer.status_code == 201, answer.text
        return answer.json()

    post("tariffs", template="twtelecom-mo")
    post("end-offices", clli="EXMPMO01DS0", state="MO", time_zone="America/Chicago")
    account = post("accounts", ban="MO1", name="Customer", state="MO", cics=["0701"])
    post("factors", ban="MO1", factor="piu", from_period="2026-01", percent=10)
    assert owner.patch(account["url"], {"name": "Renamed"}, format="json").json()["cics"] == [
        "0701"
    ]

    mobius.imports(mobius.call(60_000, far="", end_office="EXMPMO01DS0"))
    assert str(mobius.run().by_ban["MO1"].total) == "16.81"


@pytest.mark.parametrize(
    ("path", "body", "field", "cause"),
    [
        ("accounts", {"ban": BAN, "name": "A", "state": "NE"}, "ban", "already an account"),
        ("accounts", {"ban": "B", "name": "A", "state": "NE", "cics": ["0701"]}, "cics", "belongs"),
        ("accounts", {"ban": "B", "name": "A\x00", "state": "NE"}, "name", "Null characters"),
        ("factors", {"ban": BAN, "factor": "piu", "percent": 101}, "percent", "100"),
        ("factors", {"ban": "NONE"}, "ban", "does not exist"),
        ("bill-runs", {"period": "2026-13"}, "period", "is not a month"),
        ("bill-runs", {"period": "2026-09", "bill_date": "9999-12-31"}, "bill_date", "2199"),
        ("end-offices", {"time_zone": "Mars"}, "time_zone", "not a time zone"),
    ],
)
def test_a_refusal_names_its_field(mobius, path, body, field, cause):
    answer = mobius.api("clerk").post(f"/api/v1/{path}/", body, format="json")
    error = answer.json()["error"]

    assert (answer.status_code, error["code"]) == (400, "invalid")
    assert cause in error["details"][field][0]


def test_every_error_has_one_shape(mobius):
    clerk = mobius.api("clerk")
    answers = [
        clerk.post("/api/v1/accounts/", "{", content_type="application/json"),
        clerk.post("/api/v1/accounts/", "[]", content_type="application/json"),
        clerk.post("/api/v1/accounts/", "[" * 100_000, content_type="application/json"),
        clerk.get("/api/v1/invoices/?period=soon"),
        APIClient(headers={"Authorization": "Bearer wrong"}).get("/api/v1/invoices/"),
        clerk.get("/api/v1/people/"),
        clerk.get(f"/api/v1/invoices/{'9' * 30}/"),
        clerk.get("/api/v1/nothing/"),
        clerk.put(f"/api/v1/accounts/{mobius.account.pk}/"),
    ]
    assert [answer.status_code for answer in answers] == [400] * 4 + [401, 403, 404, 404, 405]
    assert all(set(each.json()["error"]) == {"code", "message", "details"} for each in answers)


def test_a_browsers_session_is_no_token(mobius):
    assert mobius.browser("owner").get("/api/v1/invoices/").status_code == 401


def test_a_token_is_shown_once_stored_hashed_and_revocable(mobius):
    made = mobius.api("clerk").post("/api/v1/tokens/", {"name": "Ledger"}).json()
    holder = APIClient(headers={"Authorization": f"Bearer {made['secret']}"})

    assert made["secret"] not in str(list(AuthToken.objects.values()))
    assert "secret" not in holder.get(made["url"]).json()
    assert holder.delete(made["url"]).status_code == 204
    assert holder.get(made["url"]).status_code == 401


def test_lists_are_paged(mobius):
    for number in range(4):
        mobius.add_account(f"MORE{number}")
    clerk, url, pages = mobius.api("auditor"), "/api/v1/accounts/?page_size=2", []
    while url:
        page = clerk.get(url).json()
        pages.append([account["ban"] for account in page["results"]])
        url = page["next"]
    assert pages == [["MORE3", "MORE2"], ["MORE1", "MORE0"], [BAN]]


def test_suspended_records_are_listed(mobius):
    clerk = mobius.api("clerk")
    upload = SimpleUploadedFile("calls.csv", as_csv([mobius.call(), mobius.call(-5)]))
    url = clerk.post("/api/v1/call-files/", {"file": upload}).json()["url"]
    mobius.work()

    (record,) = clerk.get(f"{url}suspended/").json()["results"]
    assert (record["line"], record["reason"], record["value"]) == (3, "duration", "-5")


QUERIES = {
    "": 37,
    "invoices/": 9,
    "invoices/{invoice}/": 15,
    "accounts/": 9,
    "accounts/{account}/": 14,
    "balances/": 8,
    "payments/": 10,
    "ledger/": 9,
    "call-files/": 10,
    "bill-runs/": 10,
    "bill-runs/{run}/": 12,
    "reconciliation/": 25,
    "/api/v1/bill-runs/": 18,
    "/api/v1/receivables/": 10,
    "/api/v1/invoices/": 10,
    "/api/v1/invoice-summaries/": 9,
    "/api/v1/accounts/": 8,
    "/api/v1/payments/": 11,
    "/api/v1/ledger-entries/": 9,
    "/api/v1/call-files/": 8,
}


def test_each_main_page_takes_so_many_queries_however_many_rows_it_has(mobius, time_machine):
    time_machine.move_to("2026-10-10")
    api, browser = mobius.api("clerk"), mobius.browser("clerk")

    def queries(run):
        ids = {"run": run.pk, "invoice": run.by_ban[BAN].pk, "account": mobius.account.pk}
        for invoice in run.by_ban.values():
            paid = {"reference": invoice.number, "received_on": "2026-10-01", "amount": "1"}
            api.post("/api/v1/payments/", paid | {"invoice": invoice.number})
        counts = {}
        for path in QUERIES:
            client, url = (api, path) if path.startswith("/") else (browser, mobius.url(path))
            with CaptureQueriesContext(connection) as made:
                assert client.get(url.format(**ids)).status_code == 200
            counts[path] = sum("SAVEPOINT" not in query["sql"] for query in made)
        return counts

    mobius.imports(mobius.call(6000))
    assert queries(mobius.run()) == QUERIES
    for number in range(2, 6):
        mobius.add_account(f"BAN{number}", cics=[f"070{number}"])
        mobius.imports(mobius.call(6000, cic=f"070{number}"))
    mobius.run("2026-07")
    assert queries(mobius.run()) == QUERIES


def test_a_draft_is_a_link_in_the_list_and_has_no_number_in_its_export(mobius):
    mobius.imports(mobius.call(6000))
    draft, browser = mobius.run(issue=False).by_ban[BAN], mobius.browser("clerk")
    link = f'<a href="{mobius.url(f"invoices/{draft.pk}/")}">Draft</a>'
    assert link in browser.get(mobius.url("invoices/")).text
    exported = browser.get(mobius.url("invoices/?export=csv")).text
    assert exported.splitlines()[1].startswith(f",{BAN},")
