"""Approval by a second person of voids, late fee waivers, withdrawn charges and adjustments."""

from argparse import Namespace

import pytest
from rest_framework.test import APIClient

from carriers.users import people
from meetpoint.cli import books
from tests.billing.receivables.helpers import (
    page_text,
    to_do_text,
)
from tests.support.stories.base import Refusal


@pytest.fixture
def nj(story):
    """Return a carrier with an unpaid invoice of 1,000.00, to which each late month adds 15.00."""
    nj = story("mosaic-nj")
    nj.owner = nj.company.api("owner")
    nj.clerk_id = nj.company.member("clerk").pk
    nj.first = nj.bill("2026-09-01", "1000.00")
    return nj


def set_limit(carrier, limit):
    assert carrier.owner.patch("/api/v1/carrier/", {"approval_limit": limit}).status_code == 200


def submit(carrier, path):
    return carrier.clerk.post(f"/api/v1/{path}/", {"reason": "Agreed"}, format="json")


def request_above_limit(carrier, path):
    response = submit(carrier, path)
    assert response.status_code == 202, response.text
    assert "a second person must approve it" in response.json()["message"]
    return carrier.clerk.get(f"/api/v1/approvals/{response.json()['approval']}/").json()


def set_clerks_role(carrier, role):
    url = f"/api/v1/people/{carrier.clerk_id}/"
    assert carrier.owner.patch(url, {"role": role}).status_code == 200


def approve(carrier, request, client=None):
    return carrier.send(client or carrier.owner, f"{request['url']}approve/")


def test_a_void_above_the_limit_waits_for_another_person(nj):
    set_limit(nj, "999.99")
    request = request_above_limit(nj, f"invoices/{nj.first.pk}/void")
    assert (request["action"], request["status"]) == ("void", "waiting")
    assert (request["amount"], nj.owed["balance"]) == ("1000.00", "1000.00")
    assert "1 request to approve" in to_do_text(nj)
    assert "asks to void this invoice" in page_text(nj, "auditor", f"invoices/{nj.first.pk}/")
    assert "asks to void" not in page_text(nj, "customer", f"invoices/{nj.first.pk}/")
    assert "already asks for this" in submit(nj, f"invoices/{nj.first.pk}/void").text

    with nj.company.acting():
        _, secret = people.create_token(
            member=people.create_program_member(role="owner", bans=[]), name="ERP"
        )
    for client in (nj.clerk, APIClient(headers={"Authorization": f"Bearer {secret}"})):
        with pytest.raises(Refusal, match="other than whoever asked"):
            approve(nj, request, client)
    done = approve(nj, request)
    assert (done["status"], nj.owed["balance"]) == ("done", "0.00")
    assert done["approved_by"].startswith("owner@")
    assert nj.listed("invoices/")[0]["voided_because"] == "Agreed"
    assert "to approve" not in to_do_text(nj)
    with pytest.raises(Refusal, match="already done"):
        approve(nj, request)


def test_a_demoted_clerks_request_cannot_be_approved(nj):
    set_limit(nj, "10")
    request = request_above_limit(nj, f"invoices/{nj.first.pk}/void")
    set_clerks_role(nj, "auditor")

    with pytest.raises(Refusal, match="no longer has the right"):
        approve(nj, request)
    assert nj.owed["balance"] == "1000.00"


@pytest.mark.parametrize("collection", ["approvals", "adjustments"])
def test_a_demoted_clerks_request_offers_only_reject_and_says_why(nj, collection):
    set_limit(nj, "10")
    if collection == "approvals":
        request = request_above_limit(nj, f"invoices/{nj.first.pk}/void")
    else:
        request = nj.adjust("credit", "50.00")
    path = f"{collection}/{request['id']}/"
    explanation = "no longer has the right to do billing, so it can only be rejected"
    assert f"{path}approve/" not in page_text(nj, "clerk", path)
    before = page_text(nj, "owner", path)
    assert f"{path}approve/" in before
    assert explanation not in before

    set_clerks_role(nj, "auditor")
    after = page_text(nj, "owner", path)
    assert f"{path}approve/" not in after
    assert f"{path}reject/" in after
    assert explanation in after
    assert "until a second person approves it" not in after
    with pytest.raises(Refusal, match=explanation):
        approve(nj, request)

    rejected = nj.send(nj.owner, f"{request['url']}reject/", reason="The clerk has moved on")
    assert rejected["status"] == "rejected"
    assert explanation not in page_text(nj, "owner", path)


def test_a_request_from_the_command_line_has_no_requester_and_offers_approve(nj):
    set_limit(nj, "10")
    arguments = Namespace(number=nj.first.number, reason="Wrong")
    books.void(nj.company.fresh(nj.company.carrier), arguments)
    (request,) = nj.listed("approvals/")
    path = f"approvals/{request['id']}/"
    assert f"{path}approve/" in page_text(nj, "owner", path)


def test_the_command_says_that_it_waits(nj, capsys):
    set_limit(nj, "10")
    arguments = Namespace(number=nj.first.number, reason="Wrong")
    assert books.void(nj.company.fresh(nj.company.carrier), arguments) == 0
    assert "Nothing has changed yet" in capsys.readouterr().out
    assert approve(nj, nj.listed("approvals/")[0], nj.clerk)["status"] == "done"


def test_approval_checks_again_and_a_rejection_changes_nothing(nj):
    set_limit(nj, "10")
    request = request_above_limit(nj, f"invoices/{nj.first.pk}/void")
    nj.bill("2026-10-01", "5.00")
    with pytest.raises(Refusal, match="latest invoice"):
        approve(nj, request)
    rejected = nj.staff(request, "reject", reason="Too late")
    assert (rejected["status"], rejected["rejected_because"]) == ("rejected", "Too late")
    assert "Too late" in page_text(nj, "auditor", f"approvals/{request['id']}/")
    with pytest.raises(Refusal, match="already rejected"):
        approve(nj, request)
    assert nj.owed["balance"] == "1005.00"


def test_a_waiver_outlives_the_draft_that_it_was_asked_on(nj):
    set_limit(nj, "10")
    (fee,) = nj.bill("2026-11-01", issue=False).rows
    request = request_above_limit(nj, f"invoice-lines/{fee.pk}/waive")
    assert (request["amount"], request["month_start"]) == ("15.00", str(fee.first_day))
    assert "waits for a second person" in page_text(nj, "clerk", f"invoice-lines/{fee.pk}/")
    redrafted = nj.bill("2026-11-01", "5.00", issue=False)
    assert fee.pk not in [line.pk for line in redrafted.rows]
    approve(nj, request)
    assert nj.fees("2026-11-01") == []


def test_a_waiver_is_measured_by_the_whole_fee_and_refused_if_that_has_increased(nj):
    payment = nj.pay("600.00", "2026-09-20", nj.first)
    (fee,) = nj.bill("2026-11-01").rows
    set_limit(nj, "5")
    request = request_above_limit(nj, f"invoice-lines/{fee.pk}/waive")
    nj.staff(payment, "return", returned_on=nj.today, no_fee=True)
    rows = nj.bill("2026-12-01").rows
    (correction,) = (line for line in rows if line.first_day == fee.first_day)
    with pytest.raises(Refusal, match=r"increased from \$6.00 to \$15.00"):
        approve(nj, request)
    nj.staff(request, "reject", reason="It has grown")
    set_limit(nj, "10")
    assert str(correction.amount) == "9.00"
    assert request_above_limit(nj, f"invoice-lines/{correction.pk}/waive")["amount"] == "15.00"


def test_withdrawing_a_charge_waits_in_the_browser_too(nj):
    set_limit(nj, "10")
    charge = nj.charge("50.00")
    path = f"charges/{charge['id']}/"
    clerk = nj.company.browser("clerk")
    response = clerk.post(nj.company.url(f"{path}withdraw/"), {"reason": "Agreed"}, follow=True)
    assert "Nothing has changed yet" in response.text
    assert "is a request to withdraw this charge" in page_text(nj, "clerk", path)
    assert nj.fresh(charge)["status"] == "waiting"

    (request,) = nj.listed("approvals/?status=waiting")
    nj.company.browser("owner").post(nj.company.url(f"approvals/{request['id']}/approve/"))
    assert nj.fresh(charge)["status"] == "withdrawn"


def test_all_six_kinds_count_toward_the_days_total(nj):
    (fee,) = nj.bill("2026-11-01").rows
    nj.on("2026-11-02", scheduler=False).charge("10.00")
    small = nj.company.bill("2026-11", on="2026-11-02")
    set_limit(nj, str(small.total + 55))
    assert submit(nj, f"invoices/{small.pk}/void").status_code == 200
    assert submit(nj, f"invoice-lines/{fee.pk}/waive").status_code == 200
    assert submit(nj, f"charges/{nj.charge('10.00')['id']}/withdraw").status_code == 200
    assert nj.adjust("credit", "10.00")["status"] == "posted"
    assert nj.adjust("write_off", "10.00")["status"] == "posted"
    nj.pay("5000.00")
    assert nj.adjust("refund", "10.00")["status"] == "posted"

    assert nj.adjust("credit", "0.01")["status"] == "waiting"
    request_above_limit(nj, f"charges/{nj.charge('0.01')['id']}/withdraw")
    nj.on("2026-11-03", scheduler=False)
    assert submit(nj, f"charges/{nj.charge('10.00')['id']}/withdraw").status_code == 200
