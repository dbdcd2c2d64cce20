"""The second person for voids, late fee waivers and withdrawn charges."""

from argparse import Namespace

import pytest
from rest_framework.test import APIClient

from carriers.users import people
from meetpoint.cli import books
from tests.billing.receivables.test_voiding import page, to_do
from tests.support.stories.base import Refusal


@pytest.fixture
def nj(story):
    """An invoice of 1,000.00 is unpaid, and each late month adds 15.00."""
    nj = story("mosaic-nj")
    nj.owner = nj.company.api("owner")
    nj.first = nj.bill("2026-09-01", "1000.00")
    return nj


def set_limit(carrier, limit):
    assert carrier.owner.patch("/api/v1/carrier/", {"approval_limit": limit}).status_code == 200


def ask(carrier, path):
    return carrier.clerk.post(f"/api/v1/{path}/", {"reason": "Agreed"}, format="json")


def waits(carrier, path):
    answer = ask(carrier, path)
    assert answer.status_code == 202, answer.text
    assert "waits for a second person" in answer.json()["message"]
    return carrier.clerk.get(f"/api/v1/approvals/{answer.json()['approval']}/").json()


def approve(carrier, request, who=None):
    return carrier.send(who or carrier.owner, f"{request['url']}approve/")


def test_a_void_above_the_limit_waits_for_another_person(nj):
    set_limit(nj, "999.99")
    request = waits(nj, f"invoices/{nj.first.pk}/void")
    assert (request["action"], request["status"]) == ("void", "waiting")
    assert (request["amount"], nj.owed["balance"]) == ("1000.00", "1000.00")
    assert "1 request to approve" in to_do(nj)
    assert "asks to void this invoice" in page(nj, "auditor", f"invoices/{nj.first.pk}/")
    assert "asks to void" not in page(nj, "customer", f"invoices/{nj.first.pk}/")
    assert "already asks for this" in ask(nj, f"invoices/{nj.first.pk}/void").text

    with nj.company.acting():
        _, secret = people.create_token(
            member=people.program_member(role="owner", bans=[]), name="ERP"
        )
    for who in (nj.clerk, APIClient(headers={"Authorization": f"Bearer {secret}"})):
        with pytest.raises(Refusal, match="other than whoever asked"):
            approve(nj, request, who)
    done = approve(nj, request)
    assert (done["status"], nj.owed["balance"]) == ("done", "0.00")
    assert done["approved_by"].startswith("owner@")
    assert nj.listed("invoices/")[0]["voided_because"] == "Agreed"
    assert "to approve" not in to_do(nj)
    with pytest.raises(Refusal, match="already done"):
        approve(nj, request)


def test_a_demoted_clerks_request_cannot_be_approved(nj):
    set_limit(nj, "10")
    request = waits(nj, f"invoices/{nj.first.pk}/void")
    clerk = f"/api/v1/people/{nj.company.member('clerk').pk}/"
    assert nj.owner.patch(clerk, {"role": "auditor"}).status_code == 200

    with pytest.raises(Refusal, match="no longer has the right"):
        approve(nj, request)
    assert nj.owed["balance"] == "1000.00"


def test_the_command_says_that_it_waits(nj, capsys):
    set_limit(nj, "10")
    arguments = Namespace(number=nj.first.number, reason="Wrong")
    assert books.void(nj.company.fresh(nj.company.carrier), arguments) == 0
    assert "Nothing has changed yet" in capsys.readouterr().out
    assert approve(nj, nj.listed("approvals/")[0], nj.clerk)["status"] == "done"


def test_approval_checks_again_and_a_rejection_changes_nothing(nj):
    set_limit(nj, "10")
    request = waits(nj, f"invoices/{nj.first.pk}/void")
    nj.bill("2026-10-01", "5.00")
    with pytest.raises(Refusal, match="latest invoice"):
        approve(nj, request)
    rejected = nj.staff(request, "reject", reason="Too late")
    assert (rejected["status"], rejected["rejected_because"]) == ("rejected", "Too late")
    assert "Too late" in page(nj, "auditor", f"approvals/{request['id']}/")
    with pytest.raises(Refusal, match="already rejected"):
        approve(nj, request)
    assert nj.owed["balance"] == "1005.00"


def test_a_waiver_outlives_the_draft_that_it_was_asked_on(nj):
    set_limit(nj, "10")
    (fee,) = nj.bill("2026-11-01", issue=False).rows
    request = waits(nj, f"invoice-lines/{fee.pk}/waive")
    assert (request["amount"], request["month_start"]) == ("15.00", str(fee.first_day))
    assert "waits for a second person" in page(nj, "clerk", f"invoice-lines/{fee.pk}/")
    redrafted = nj.bill("2026-11-01", "5.00", issue=False)
    assert fee.pk not in [line.pk for line in redrafted.rows]
    approve(nj, request)
    assert nj.fees("2026-11-01") == []


def test_a_waiver_is_measured_by_the_whole_fee_and_refused_if_that_has_grown(nj):
    payment = nj.pay("600.00", "2026-09-20", nj.first)
    (fee,) = nj.bill("2026-11-01").rows
    set_limit(nj, "5")
    request = waits(nj, f"invoice-lines/{fee.pk}/waive")
    nj.staff(payment, "return", returned_on=nj.today, no_fee=True)
    rows = nj.bill("2026-12-01").rows
    (correction,) = (line for line in rows if line.first_day == fee.first_day)
    with pytest.raises(Refusal, match=r"grown from \$6.00 to \$15.00"):
        approve(nj, request)
    nj.staff(request, "reject", reason="It has grown")
    set_limit(nj, "10")
    assert str(correction.amount) == "9.00"
    assert waits(nj, f"invoice-lines/{correction.pk}/waive")["amount"] == "15.00"


def test_withdrawing_a_charge_waits_in_the_browser_too(nj):
    set_limit(nj, "10")
    charge = nj.charge("50.00")
    path = f"charges/{charge['id']}/"
    clerk = nj.company.browser("clerk")
    answer = clerk.post(nj.company.url(f"{path}withdraw/"), {"reason": "Agreed"}, follow=True)
    assert "Nothing has changed yet" in answer.text
    assert "asks to withdraw this charge" in page(nj, "clerk", path)
    assert nj.fresh(charge)["status"] == "waiting"

    (request,) = nj.listed("approvals/?status=waiting")
    nj.company.browser("owner").post(nj.company.url(f"approvals/{request['id']}/approve/"))
    assert nj.fresh(charge)["status"] == "withdrawn"


def test_all_six_kinds_count_toward_the_days_sum(nj):
    (fee,) = nj.bill("2026-11-01").rows
    nj.on("2026-11-02", scheduler=False).charge("10.00")
    small = nj.company.bill("2026-11", on="2026-11-02")
    set_limit(nj, str(small.total + 55))
    assert ask(nj, f"invoices/{small.pk}/void").status_code == 200
    assert ask(nj, f"invoice-lines/{fee.pk}/waive").status_code == 200
    assert ask(nj, f"charges/{nj.charge('10.00')['id']}/withdraw").status_code == 200
    assert nj.adjust("credit", "10.00")["status"] == "posted"
    assert nj.adjust("write_off", "10.00")["status"] == "posted"
    nj.pay("5000.00")
    assert nj.adjust("refund", "10.00")["status"] == "posted"

    assert nj.adjust("credit", "0.01")["status"] == "waiting"
    waits(nj, f"charges/{nj.charge('0.01')['id']}/withdraw")
    nj.on("2026-11-03", scheduler=False)
    assert ask(nj, f"charges/{nj.charge('10.00')['id']}/withdraw").status_code == 200
