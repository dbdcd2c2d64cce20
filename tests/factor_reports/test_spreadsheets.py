import csv
import io

import pytest

from common.files.writing import as_xlsx
from factor_reports.models import Report
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import study


def preview_rows(carrier, text):
    """Return each row's error or, if it has none, its factor and percentage."""
    preview = carrier.send(
        carrier.customer, "reports/bulk/", file=study("r.csv", text), preview=True
    )
    return [row["error"] or (row["figure"], row["percent"]) for row in preview["rows"]]


def test_each_row_is_checked_and_nothing_is_sent_while_one_is_wrong(story):
    carrier = story("mosaic-ny")
    carrier.company.add_account("BAN2")
    table = """Factor report\n\nAccount;Factor;Direction;Call Type;Percent
        ban1;PIU;O;;62%
        BAN1;piu;originating;;63
        BAN1;PVU-C;both;;20,0
        BAN1;pvu;terminating;;20
        BAN1;piu;;wireless;0.62
        BAN1;intermta;sideways;;5
        BAN2;piu;;;5
        BAN1;piu;T;;
    """.encode("utf-16")

    assert preview_rows(carrier, table) == [
        ("Originating PIU", 62),
        "An earlier line has a different value for the same factor.",
        ("Customer's PVU (PVU-C)", 20),
        "New York Access Tariff has no such factor. It has: piu originating, piu terminating, "
        "facility piu, pvu, intermta, piu wireless.",
        "“0.62” is not a whole number from 0 to 100. Do not format it as a percentage.",
        "The direction is originating, terminating, or blank for both.",
        "You have no account “BAN2”.",
    ]
    with pytest.raises(Refusal, match="line 5: An earlier line"):
        carrier.send(carrier.customer, "reports/bulk/", file=study("r.csv", table))
    rows = [{"ban": "BAN1", "factor": kind, "percent": 9} for kind in ("piu", "pvu")]
    with pytest.raises(Refusal, match="requires documents"):
        carrier.send(carrier.customer, "reports/bulk/", rows=rows)
    assert carrier.customer.get("/api/v1/reports/").json()["results"] == []

    (report,) = carrier.send(carrier.customer, "reports/bulk/", rows=rows[:1])["reports"]
    assert [figure["percent"] for figure in report["figures"]] == [9, 9, 9]


def test_one_workbook_reports_to_every_carrier_of_a_customer(company):
    first, second, third = (company("mobius-ne", slug=slug) for slug in ("one", "two", "three"))
    email = "reports@customer.example"
    second.member("customer", email=email)
    third.member("auditor", email=email)
    browser = first.browser("customer", email=email)
    url = first.url("reports/upload/")

    home = browser.get(first.url())
    assert "/c/two/accounts/" in home.text
    assert "/c/three/accounts/" not in home.text
    headings, *rows = csv.reader(
        io.StringIO(browser.get(f"{url}?blank=csv").content.decode("utf-8-sig"))
    )
    assert [row[:2] for row in rows] == [["one", "BAN1"]] * 3 + [["two", "BAN1"]] * 3

    unnamed = browser.post(url, {"file": study("r.csv", b"ban,factor,percent\nBAN1,piu,5")})
    assert "More than one carrier has BAN1" in unnamed.text
    filled = as_xlsx(headings, [[*row[:-1], 60 + n] for n, row in enumerate(rows)])
    preview = browser.post(url, {"file": study("r.xlsx", filled)})
    previewed = preview.context["form"].initial["rows"]
    assert (
        "You have no account" in browser.post(url, {"rows": previewed.replace("two", "three")}).text
    )
    assert browser.post(url, {"rows": previewed}).status_code == 302

    for carrier, percents in ((first, [[60, 61, 62]]), (second, [[63, 64, 65]]), (third, [])):
        with carrier.acting():
            reports = Report.objects.all()
            assert [[figure.percent for figure in report.figures] for report in reports] == percents
