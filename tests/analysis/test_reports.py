"""Check each report's amounts against fixed expected values, and each total against the ledger."""

import csv
import io
import json
from decimal import Decimal
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from analysis import reports
from analysis.forms import GROUPINGS
from tests.billing.test_taxes import add_tax
from tests.payments.test_deposits import receive_deposit
from tests.support.company import BAN, CALIFORNIA, OFFICE

FORMULA = "=1+1"


def get_report(carrier, name, **filters):
    response = carrier.clerk.get(f"/api/v1/analysis/{name}/", filters)
    assert response.status_code == 200, response.text
    return response.json()


def column_values(result, *keys):
    """Return these keys of each row of a report."""
    return [tuple(row[key] for key in keys) for row in result["results"]]


@pytest.fixture
def ne(story):
    """Create two bills, the second with a late call file, and most kinds of ledger entry."""
    ne = story("mobius-ne")
    company = ne.company
    august = "2026-08-15 12:00:00"
    company.add_account("BAN2", cics=["0702"], name=FORMULA)
    add_tax(ne, percent="10", jurisdiction="intrastate")
    company.imports(
        company.call(60_000, august),
        company.call(60_000, august, far=CALIFORNIA, routing="tandem"),
        company.call(30_000, august, cic="0702"),
    )
    ne.first = ne.bill("2026-09-01", "100.00")
    receive_deposit(ne, "20.00")
    ne.pay("50.00", "2026-09-10", ne.first)
    ne.staff(ne.pay("7.00"), "return", returned_on=ne.today, no_fee=True)
    ne.pay("3.00", memo="Whose?")
    ne.decide(ne.dispute(ne.first, "30.00"), "12.00")
    ne.dispute(ne.first, "5.00", claim_id=FORMULA)
    ne.adjust("write_off", "1.00")
    company.imports(company.call(6000, august), company.call(60_000))
    ne.bill("2026-10-01")
    ne.ledger = {book: Decimal(amount) for book, amount in ne.books().items()}
    return ne


def test_every_total_agrees_with_the_ledger(ne):
    def total(name, key, **filters):
        return Decimal(get_report(ne, name, **filters)["totals"][key])

    books = ne.ledger
    earned = -sum(
        amount for book, amount in books.items() if book.startswith(("revenue", "credits"))
    )
    for by in GROUPINGS:
        assert total("revenue", "revenue", by=by) == earned
        assert total("revenue", "minutes", by=by) == 3600
    assert total("collected", "closing") == total("ageing", "balance") == books["receivable"]
    held_separately = books["unapplied_cash"] + books["deposits_held"]
    assert total("collected", "collected") == books["cash"] + held_separately == 50
    assert total("collected", "written_off") == books["bad_debt"] == 1
    # The tax of 3.60 is one fortieth of the invoice, so 0.30 of the 12.00 credit is tax.
    assert total("disputes", "credited") == books["credits"] + Decimal("0.30") == 12
    assert total("deposits", "held") == -books["deposits_held"] == 20
    assert total("taxes", "amount") == -books["taxes_payable"] == Decimal("9.06")

    ne.clerk.patch("/api/v1/account-codes/", {book: book for book in books}, format="json")
    for name, filters in (("trial-balance", {}), ("journal", {}), ("journal", {"detail": "entry"})):
        result = get_report(ne, name, **filters)
        balances = dict.fromkeys(books, 0)
        for code, debit, credit in column_values(result, "code", "debit", "credit"):
            balances[code] += Decimal(debit or 0) - Decimal(credit or 0)
        assert (balances, result["notes"]) == (books, [])
        assert result["totals"]["debit"] == result["totals"]["credit"]


def test_each_report_has_the_expected_rows_under_its_filters(ne):
    def revenue(by, **filters):
        return column_values(get_report(ne, "revenue", by=by, **filters), "code", "minutes")

    # The interstate minutes pay several elements, and count once. 100 of August's came late.
    assert revenue("month") == [("2026-09", "2500"), ("2026-10", "1100")]
    assert revenue("period")[:2] == [("2026-08", "2600"), ("2026-09", "1000")]
    assert revenue("customer") == [(BAN, "3100"), ("BAN2", "500")]
    assert dict(revenue("jurisdiction")) == {"intrastate": "2600", "interstate": "1000", "": "0"}
    assert revenue("end_office", ban="BAN2")[0] == (OFFICE, "500")
    assert revenue("month", first_month="2026-10") == [("2026-10", "1100")]
    assert dict(revenue("element"))["local_switching"] == "1000"

    september = get_report(ne, "collected", first_month="2026-09", last_month="2026-09", ban=BAN)
    assert column_values(september, "opening", "billed", "collected", "credited", "closing") == [
        ("0.00", str(ne.first.total), "50.00", "12.00", str(ne.first.total - 63))
    ]
    assert column_values(get_report(ne, "taxes"), "month", "percent", "base", "amount") == [
        ("2026-09", "10", "51.00", "5.10"),
        ("2026-10", "10", "39.60", "3.96"),
    ]
    assert column_values(get_report(ne, "disputes", status="open"), "amount", "days_open") == [
        ("5.00", "21")
    ]
    assert get_report(ne, "deposits", as_of="2026-08-31")["results"] == []
    assert column_values(get_report(ne, "ageing", ban=BAN), "disputed") == [("5.00",)]
    assert "Cash" in get_report(ne, "journal")["notes"][0]
    backwards = ne.clerk.get("/api/v1/analysis/taxes/?first_month=2026-10&last_month=2026-09")
    assert "the earlier month first" in backwards.json()["error"]["details"]["last_month"][0]


def test_each_report_has_a_chart_and_its_exports_never_turn_text_into_a_formula(ne):
    browser = ne.company.browser("auditor")
    with_formula = set()
    for definition in reports.ALL_REPORTS:
        url = ne.company.url(f"analysis/{definition.name}/")
        filters = {"period": "2026-08", "step_down": "10"}
        assert "<rect" in browser.get(url, filters).text or definition.name == "assurance"
        text = browser.get(url, filters | {"export": "csv"}).content.decode("utf-8-sig")
        workbook = ne.clerk.get(
            f"/api/v1/analysis/{definition.name}/", filters | {"export": "xlsx"}
        ).content
        rows = list(csv.reader(io.StringIO(text)))
        xlsx_rows = (
            CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()
        )

        assert (
            len(rows)
            == len(xlsx_rows)
            == len(get_report(ne, definition.name, **filters)["results"]) + 1
        )
        assert not any(FORMULA in row for row in rows)
        assert b"<f>" not in ZipFile(io.BytesIO(workbook)).read("xl/worksheets/sheet1.xml")
        if any(f"'{FORMULA}" in row for row in rows) and any(FORMULA in row for row in xlsx_rows):
            with_formula.add(definition.name)
    assert with_formula == {"ageing", "disputes", "what-if"}


def test_the_journal_page_says_gl_account_while_its_export_keeps_the_book_column(story):
    ne = story("mobius-ne")
    ne.bill("2026-10-01", "100.00")
    browser = ne.company.browser("auditor")
    url = ne.company.url("analysis/journal/")

    assert ">GL account</th>" in browser.get(url).text
    exported = browser.get(url, {"export": "csv"}).content.decode("utf-8-sig")
    assert exported.splitlines()[0] == "Date,Entry,Book,Your code,BAN,Memo,Debit,Credit"


def test_an_owner_exports_all_of_its_carriers_data_and_no_secrets(ne, company):
    company("mobius-ne", slug="theirs").add_account("THEIRS")
    owner = ne.company.api("owner")
    ne.send(owner, "webhooks/", name="Ledger", destination="https://erp.example/")
    exports = []
    for _ in range(2):
        exports.append(owner.post("/api/v1/exports/").json())
        assert owner.post("/api/v1/exports/").status_code == 400
        ne.company.work("export_all")
    assert "replaced" in owner.get(f"{exports[0]['url']}file/").json()["error"]["message"]

    zip_file = ZipFile(io.BytesIO(owner.get(f"{exports[1]['url']}file/").getvalue()))
    manifest = json.loads(zip_file.read("manifest.json"))
    files = [json.loads(line) for line in zip_file.open("json/usage_usagefile.jsonl")]
    postings = [json.loads(line) for line in zip_file.open("json/billing_posting.jsonl")]
    owed = sum(
        Decimal(posting["amount"]) for posting in postings if posting["book"] == "receivable"
    )
    assert (owed, manifest["missing_files"]) == (ne.ledger["receivable"], [])
    assert manifest["tables"]["customers_account"] == 2
    assert manifest["tables"]["carriers_carrier"] == 1
    assert [f"files/{file['stored_name']}" in zip_file.namelist() for file in files] == [True, True]
    assert f",'{FORMULA}," in zip_file.read("csv/customers_account.csv").decode()
    everything = b"".join(map(zip_file.read, zip_file.namelist())).lower()
    assert b"whsec" not in everything
    assert b"theirs" not in everything
