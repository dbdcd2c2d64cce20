"""Test traffic from a CIC with no account. Under mobius-ne, 100 intrastate minutes cost 3.60."""

import pytest

from orders.services import constructive
from tests.support.company import BAN
from tests.support.outputs import face_of
from tests.support.stories.base import Refusal

NEW_BAN = "NE-0999"


@pytest.fixture
def ne(story):
    ne = story("mobius-ne")
    call = ne.company.call
    ne.file = ne.company.imports(
        call(6000),
        call(6000, "2026-09-20 12:00:00", cic="0999"),
        call(24000, "2026-09-03 12:00:00", cic="0999", far=""),
    )
    (ne.order,) = ne.listed("orders/")
    return ne


def invoice_totals(run):
    return {ban: (invoice.status, str(invoice.total)) for ban, invoice in run.by_ban.items()}


def test_an_unknown_cic_opens_an_account_whose_invoice_waits_for_an_address(ne):
    assert [ne.order[name] for name in ("ban", "is_constructive", "received_on")] == [
        NEW_BAN,
        True,
        "2026-09-03",
    ]
    assert "2 calls, totaling 500 minutes" in ne.order["remarks"]
    # At the default PIU of 25, the total is 400 x 0.036 + 100 x 0.0031.
    run = ne.company.run()
    assert invoice_totals(run) == {BAN: ("issued", "3.60"), NEW_BAN: ("draft", "14.71")}
    assert run.unrated == []
    assert "waits in draft" in run.parked[0]["reason"]

    ne.company.imports(ne.company.call(6000, "2026-10-02 12:00:00", cic="0999"))
    assert invoice_totals(ne.company.run("2026-10"))[NEW_BAN] == ("draft", "18.31")
    billing_details = {
        "name": "Newcomer",
        "address": "9 Example Way",
        "email": "ap@newcomer.example",
    }
    assert ne.staff(ne.order, "give-address", **billing_details)["status"] == "in_service"
    assert invoice_totals(ne.company.run("2026-10"))[NEW_BAN] == ("issued", "18.31")
    assert [invoice["period"] for invoice in ne.listed(f"invoices/?ban={NEW_BAN}")] == ["2026-10"]
    assert (len(ne.listed("orders/")), ne.company.problems()) == (1, [])

    (notice,) = ne.listed("notices/")
    letter = face_of(ne.clerk.get(f"{notice['url']}letter/").content)
    assert "Newcomer 9 Example Way" in letter
    assert "under CIC 0999 on September 3, 2026" in letter


def test_usage_merged_into_an_account_that_is_already_billed_goes_on_the_next_invoice(ne):
    ne.company.run()
    assert ne.staff(ne.order, "merge", ban=BAN)["ban"] == BAN
    assert [(account["ban"], account["cics"]) for account in ne.listed("accounts/")] == [
        (BAN, ["0701", "0999"])
    ]
    assert invoice_totals(ne.company.run("2026-10")) == {BAN: ("issued", "14.71")}
    assert ne.news("order") == ["You are an access customer in Nebraska"]


def test_adding_the_real_account_takes_over_the_order_without_a_notice(ne):
    ne.company.run(issue=False)
    ne.company.add_account("BAN2", cics=["0999"])
    assert invoice_totals(ne.company.run())["BAN2"] == ("issued", "14.71")
    assert [account["ban"] for account in ne.listed("accounts/")] == [BAN, "BAN2"]
    assert ne.listed("notices/") == []


def test_an_order_that_a_wrong_file_opened_is_dismissed_once_the_file_is_withdrawn(ne):
    with pytest.raises(Refusal, match="withdraw their file first"):
        ne.staff(ne.order, "dismiss", reason="A test file")
    ne.clerk.post(f"/api/v1/call-files/{ne.file.pk}/withdraw/", {"note": "A test"})
    ne.company.work("withdraw")
    assert ne.staff(ne.order, "dismiss", reason="A test file")["status"] == "cancelled"
    assert ne.company.run().by_ban == {}


def test_traffic_after_a_cancellation_orders_the_service_again(story):
    ne = story("mobius-ne")
    ne.service("2026-01-01", monthly_price="30")
    ne.finish(ne.confirmed("disconnect", "2026-11-04"))
    assert ne.listed("services/")[0]["end_date"] == "2026-11-04"
    ne.company.imports(ne.company.call(at="2026-11-04 23:00:00"))
    assert [account["ended_on"] for account in ne.listed("accounts/")] == ["2026-11-04"]

    ne.on("2026-11-20").company.imports(ne.company.call(at="2026-11-09 08:00:00"))
    again = ne.listed("orders/")[-1]
    assert (again["received_on"], again["status"]) == ("2026-11-09", "in_service")
    assert [account["ended_on"] for account in ne.listed("accounts/")] == [None]
    assert ne.news("order")[-1] == "You are an access customer in Nebraska"


def test_a_presubscription_opens_an_order_and_its_charge_follows_a_merge(story):
    nj = story("mosaic-nj")
    presubscription = {"state": "NJ", "day": "2026-09-10", "evidence": "Order 55", "changes": 2}
    opened = nj.send(nj.clerk, "orders/presubscription/", cic="42", **presubscription)
    assert opened["ban"] == "NJ-0042"
    assert (
        nj.send(nj.clerk, "orders/presubscription/", cic="0042", **presubscription)["order"] is None
    )
    nj.staff(nj.listed("orders/")[0], "merge", ban=BAN)
    # The default PIU of 50% leaves half of the 4 changes, at $5 each, to the state's tariff.
    invoice = nj.company.bill()
    assert invoice.total == 10
    assert [charge["status"] for charge in nj.listed("charges/")] == 2 * ["billed", "unrated"]


def test_a_badly_mapped_file_opens_a_limited_number_of_accounts(story, monkeypatch):
    monkeypatch.setattr(constructive, "MAX_PLACEHOLDER_ACCOUNTS", 2)
    ne = story("mobius-ne")
    ne.company.imports(*(ne.company.call(cic=cic) for cic in ("0001", "0002", "0003")))
    run = ne.company.run()
    assert list(run.by_ban) == ["NE-0001", "NE-0002"]
    assert [entry["reason"] for entry in run.unrated] == ["No account in NE has CIC 0003."]
