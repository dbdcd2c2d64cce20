"""The state's tariff gives an invoice its due date and its dispute deadline."""

from datetime import date

import pytest

from tests.support.stories.base import Refusal


@pytest.mark.parametrize(
    ("tariff", "bill_date", "due", "dispute_by"),
    [
        ("cavalier-nj", "2026-10-03", "2026-10-03", "2026-11-02"),
        ("mobius-ne", "2026-11-30", "2026-12-28", "2027-02-28"),
        ("twtelecom-mo", "2026-10-01", "2026-10-31", "2027-01-04"),
        # These would be due on a Saturday, on Thanksgiving and on the observed July 4 holiday.
        ("mosaic-nj", "2026-10-01", "2026-11-02", "2026-12-30"),
        ("mosaic-nj", "2026-10-27", "2026-11-27", "2027-01-25"),
        ("mosaic-nj", "2026-06-03", "2026-07-06", "2026-09-01"),
    ],
)
def test_the_states_tariff_gives_the_dates(company, tariff, bill_date, due, dispute_by):
    carrier = company(tariff)
    carrier.imports(carrier.call(6000, at="2026-05-15 12:00:00"))
    invoice = carrier.bill("2026-05", on=bill_date)
    assert (str(invoice.due_date), str(invoice.dispute_by)) == (due, dispute_by)


def test_a_due_date_skips_the_carriers_own_closed_days(company):
    mosaic = company("mosaic-nj")
    mosaic.api("clerk").post("/api/v1/closed-days/", {"day": "2026-11-27", "name": "Closed"})
    mosaic.imports(mosaic.call(6000))
    assert mosaic.bill(on="2026-10-27").due_date == date(2026, 11, 30)


@pytest.mark.parametrize(
    ("tariff", "due"),
    [
        pytest.param("mobius-ne", "2026-10-06", id="Nebraska 2.8.3"),
        pytest.param("mosaic-nj", "2026-10-08", id="Mosaic New Jersey 2.10.3.G"),
        pytest.param("mosaic-ny", "2026-10-08", id="Mosaic New York 2.10.3.G"),
        pytest.param("cavalier-nj", "2026-09-08", id="Cavalier 2.5.1"),
        pytest.param("twtelecom-mo", "2026-10-01", id="Missouri counts from the bill date"),
    ],
)
def test_a_draft_that_waited_a_week_is_due_from_its_mailing(story, tariff, due):
    carrier = story(tariff)
    carrier.bill("2026-09-01", "100", issue=False)
    carrier.on("2026-09-08", scheduler=False)
    run = carrier.listed("bill-runs/")[0]
    assert carrier.clerk.post(f"{run['url']}issue/").status_code == 202
    carrier.company.work("bill_run")

    (invoice,) = carrier.listed("invoices/")
    assert (invoice["status"], invoice["bill_date"]) == ("issued", "2026-09-01")
    assert invoice["due_date"] == due


def test_the_clerk_gives_the_mailing_date_when_issuing(story):
    ne = story("mobius-ne")
    draft = ne.bill("2026-09-01", "100", issue=False)
    browser = ne.company.browser("clerk")
    url = ne.company.url(f"bill-runs/{draft.run_id}/issue/")
    reviewed = {"reviewed": ne.listed("bill-runs/")[0]["review_mark"]}
    assert 'name="mailed_on" value="2026-09-01"' in browser.get(url).text

    refused = browser.post(url, reviewed | {"mailed_on": "2026-08-31"}, follow=True)
    assert "must fall between September 1, 2026 and" in refused.text
    browser.post(url, reviewed | {"mailed_on": "2026-09-03"})
    ne.company.work("bill_run")
    assert ne.listed("invoices/")[0]["due_date"] == "2026-10-01"


def test_missouri_2_5_2_f_gives_a_doubtful_payer_fewer_days(story):
    mo = story("twtelecom-mo")
    (account,) = mo.listed("accounts/")
    with pytest.raises(Refusal, match="fewer than the tariff's 30 days"):
        mo.edit(account, days_to_pay=30)
    mo.edit(account, days_to_pay=10)

    invoice = mo.bill("2026-09-01", "100")
    assert invoice.due_date == date(2026, 9, 11)
    assert "This account has 10 days to pay." in invoice.letterhead["terms"]


def test_other_tariffs_give_every_account_the_same_days(story):
    ne = story("mobius-ne")
    with pytest.raises(Refusal, match="every account the same time"):
        ne.edit(ne.listed("accounts/")[0], days_to_pay=10)


def test_cavalier_7_6_c_1_moves_a_due_date_by_agreement(story):
    nj = story("cavalier-nj")
    nj.bill("2026-09-01", "100")
    (invoice,) = nj.on("2026-09-10").listed("invoices/")
    assert nj.owed["bands"]["to_30"] == "100.00"
    with pytest.raises(Refusal, match="now due on September 1, 2026"):
        nj.staff(invoice, "extend", due_on="2026-09-01", reason="It did not arrive.")

    invoice = nj.staff(invoice, "extend", due_on="2026-09-20", reason="It did not arrive.")
    assert (invoice["due_date"], invoice["extended_due_date"]) == ("2026-09-01", "2026-09-20")
    assert nj.owed["bands"]["current"] == "100.00"
    assert nj.last_notice()["subject"].endswith("is now due on September 20, 2026")
    with pytest.raises(Refusal, match="Nothing is overdue"):
        nj.collect("give-notice", delivery="served")


def test_a_mistyped_extension_can_be_shortened_but_not_into_the_past(story):
    nj = story("cavalier-nj")
    nj.bill("2026-09-01", "100")
    (invoice,) = nj.on("2026-09-10").listed("invoices/")
    nj.staff(invoice, "extend", due_on="2026-12-15", reason="Agreed.")
    with pytest.raises(Refusal, match="from September 10, 2026"):
        nj.staff(invoice, "extend", due_on="2026-09-09", reason="A typing error.")
    invoice = nj.staff(invoice, "extend", due_on="2026-09-15", reason="A typing error.")
    assert invoice["extended_due_date"] == "2026-09-15"


def test_late_fees_count_from_an_extended_due_date(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    (invoice,) = nj.listed("invoices/")
    nj.staff(invoice, "extend", due_on="2026-11-05", reason="Agreed.")

    assert nj.fees("2026-11-01") == []
    assert nj.fees("2026-12-01") == [("2026-11-06", "15.00")]
    with pytest.raises(Refusal, match="Waive the fee instead"):
        nj.staff(invoice, "extend", due_on="2026-12-15", reason="Agreed.")
    assert nj.company.problems() == []
