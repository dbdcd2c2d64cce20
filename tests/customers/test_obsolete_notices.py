"""A notice that later events have made untrue is not emailed, by a retry or on request."""

import pytest

from customers.models import Notice
from customers.services import notices
from disputes.models import Disconnection
from tests.support.drafting import repricing
from tests.support.mail import BUSY, MAIN, UNKNOWN_USER, mail_tasks, run_automatic_retries
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import FactorReportStory

NO_LONGER_APPLIES = "This notice no longer applies"


@pytest.fixture
def overdue(story, server):
    """Return a carrier whose customer has $1,000.00 overdue."""
    carrier = story("twtelecom-mo")
    carrier.bill("2026-09-01", "1000")
    return carrier.on("2026-10-05", scheduler=False)


def send_notices(carrier):
    carrier.company.work("mail_notice")


def retry_notices(carrier, server):
    """Let the server accept mail again, and return the subjects of the notices that it gets."""
    server.replies = {}
    run_automatic_retries(carrier.company)
    subjects = [message["Subject"].partition(": ")[2] for message in server.messages]
    return [subject for subject in subjects if not subject.startswith("invoice")]


def notice_page(carrier, notice, role):
    return carrier.company.browser(role).get(carrier.company.url(f"notices/{notice['id']}/")).text


def obsolete_reason(company, key_ending):
    with company.acting():
        return notices.obsolete_reason(Notice.objects.get(key__endswith=key_ending))


@pytest.mark.parametrize("reply", [BUSY, UNKNOWN_USER])
def test_payment_stops_the_failed_mail_that_asked_for_it(overdue, server, reply):
    server.replies = {MAIN: reply}
    overdue.collect("remind")
    overdue.collect("send-statement")
    overdue.collect("give-notice", delivery="mailed")
    send_notices(overdue)
    assert mail_tasks(overdue.company) == ["3 notices could not be emailed to every recipient."]

    overdue.pay("1000")

    assert mail_tasks(overdue.company) == []
    assert overdue.listed("jobs/?status=failed") == []
    (subject,) = retry_notices(overdue, server)
    assert subject == "The notice of disconnection is canceled"
    stopped = overdue.listed("notices/")[:3]
    assert [notice["mail"]["status"] for notice in stopped] == ["not_sent"] * 3
    assert "paid" in stopped[0]["not_sent_because"]
    assert "The disconnection was canceled on October 5, 2026" in stopped[2]["not_sent_because"]


def test_a_partial_payment_stops_the_reminder_but_not_the_disconnection_notice(overdue, server):
    overdue.collect("remind")
    overdue.collect("give-notice", delivery="mailed")
    overdue.pay("400")
    overdue.collect("remind")

    assert retry_notices(overdue, server) == [
        "Notice of disconnection on or after October 13, 2026",
        "$600.00 is overdue on BAN1",
    ]


def test_a_canceled_disconnections_notice_cannot_be_sent_again(overdue, server):
    overdue.collect("give-notice", delivery="mailed")
    send_notices(overdue)
    notice = overdue.last_notice()
    assert "send-again" in notice_page(overdue, notice, "clerk")

    overdue.staff(overdue.listed("disconnections/")[0], "cancel", reason="Agreed by phone.")

    with pytest.raises(Refusal, match=NO_LONGER_APPLIES):
        overdue.staff(notice, "send-again")
    for role in ("clerk", "customer"):
        page = notice_page(overdue, notice, role)
        assert NO_LONGER_APPLIES in page
        assert "Agreed by phone." in page
        assert "send-again" not in page
    assert overdue.fresh(notice)["mail"]["status"] == "accepted"


def test_a_disconnection_canceled_by_an_earlier_release_is_covered(overdue, server):
    server.replies = {MAIN: UNKNOWN_USER}
    overdue.collect("give-notice", delivery="mailed")
    send_notices(overdue)
    company = overdue.company
    with company.acting():
        Disconnection.objects.update(status="cancelled", closed_on=overdue.today)
    (job,) = overdue.listed("jobs/?status=failed")

    with pytest.raises(Refusal, match=NO_LONGER_APPLIES):
        overdue.staff(job, "retry")
    job_page = company.browser("clerk").get(company.url(f"jobs/{job['id']}/")).text
    for page in (job_page, notice_page(overdue, overdue.last_notice(), "clerk")):
        assert NO_LONGER_APPLIES in page
        assert "Try again" not in page
    overdue.on("2026-10-06")
    assert mail_tasks(company) == []


def test_a_reminder_of_an_earlier_release_applies_until_its_debts_are_paid(overdue):
    overdue.collect("remind")
    with overdue.company.acting():
        Notice.objects.update(amounts_owed=None)
    assert obsolete_reason(overdue.company, "2026-10-05") == ""
    overdue.pay("1000")
    assert "still owed" in obsolete_reason(overdue.company, "2026-10-05")


def test_only_the_last_step_of_a_completed_disconnection_is_mailed(overdue, server):
    overdue.collect("give-notice", delivery="mailed")
    (disconnection,) = overdue.listed("disconnections/")
    overdue.staff(disconnection, "contact", note="Left a message.")
    overdue.on("2026-10-20", scheduler=False).staff(disconnection, "disconnect")
    key = f"disconnection {disconnection['id']}"
    assert obsolete_reason(overdue.company, key) == "Service was disconnected on October 20, 2026."
    overdue.pay("1000")
    overdue.staff(disconnection, "restore")

    assert retry_notices(overdue, server) == ["Your service is restored"]


def test_a_withdrawn_decision_deposit_request_or_return_no_longer_applies(story):
    nj = story("cavalier-nj")
    # The tariff limits a deposit by what the account is billed each month.
    nj.service("2026-08-01")
    claim = nj.decide(nj.dispute(nj.bill("2026-09-01", "1000"), "100"), "0")
    decision = nj.last_notice()
    nj.collect("request-deposit", kind="deposit", amount="100", reason="Late payments")
    deposit_request = nj.last_notice()
    payment = nj.pay("50")
    nj.staff(payment, "return", returned_on=nj.today)
    returned = nj.last_notice()
    for notice in (decision, deposit_request, returned):
        assert NO_LONGER_APPLIES not in notice_page(nj, notice, "customer")

    nj.staff(claim, "reopen", reason="New records")
    nj.staff(nj.listed("deposits/")[0], "withdraw")
    nj.staff(payment, "undo-return")

    for notice in (decision, deposit_request, returned):
        assert NO_LONGER_APPLIES in notice_page(nj, notice, "customer")


def test_a_withdrawn_filings_rate_notice_no_longer_applies(mobius):
    draft = repricing(mobius, on="2100-01-01").file()
    mobius.work()
    assert obsolete_reason(mobius, "filed") == ""
    draft.withdraw()
    mobius.work()
    assert obsolete_reason(mobius, "filed") == "The filing was withdrawn."
    assert obsolete_reason(mobius, "withdrawn") == ""


def test_an_answered_request_and_a_canceled_audit_no_longer_apply(company, time_machine):
    carrier = FactorReportStory(company("mosaic-nj"), time_machine).on("2026-10-05")
    carrier.accepted(piu_originating=60, piu_terminating=60)
    request = carrier.ask()
    audit = carrier.audit()
    assert obsolete_reason(carrier.company, "asked") == ""
    assert obsolete_reason(carrier.company, "audit_opened") == ""

    carrier.answer(request)
    carrier.staff(audit, "cancel")

    assert obsolete_reason(carrier.company, "asked") == "The request was answered."
    assert obsolete_reason(carrier.company, "audit_opened") == "The audit is closed."
