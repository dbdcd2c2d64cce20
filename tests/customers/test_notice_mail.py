from datetime import date

import pytest

from customers.models import Contact
from disputes.services import disconnections
from tests.factor_reports.test_audits import bill_months_at_piu
from tests.support.mail import (
    BUSY,
    COPY,
    FOLDER,
    MAIN,
    THIRD,
    UNKNOWN_USER,
    mail_tasks,
    outcomes,
    run_automatic_retries,
)
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import FactorReportStory


def add_contact_who_gets_notices(company):
    with company.acting():
        Contact.objects.create(
            account=company.account, name="Audit", duty="billing", email=COPY, gets_notices=True
        )


@pytest.fixture
def disconnection(mobius, invoice):
    with mobius.acting():
        mobius.change(invoice.delivery.job, status="done")
    mobius.change(mobius.account, address="1 Example Way")
    add_contact_who_gets_notices(mobius)
    with mobius.acting():
        return disconnections.give_notice(mobius.account, today=date(2027, 1, 5), delivery="mailed")


def get_notice(company, disconnection):
    return company.api("clerk").get(f"/api/v1/notices/{disconnection.letter_id}/").json()


def test_an_accepted_copy_does_not_hide_a_refused_main_address(mobius, disconnection, server):
    server.replies = {MAIN: UNKNOWN_USER}
    mobius.work()
    notice = get_notice(mobius, disconnection)
    assert notice["emailed_to"] == [COPY]
    assert notice["mail"]["status"] == "refused"
    assert outcomes(notice) == {MAIN: "refused", COPY: "accepted"}
    assert run_automatic_retries(mobius) == 0
    assert mail_tasks(mobius) == ["1 notice could not be emailed to every recipient."]
    clerk = mobius.browser("clerk")
    disconnection_path = f"balances/disconnections/{disconnection.pk}/"
    for path in (
        disconnection_path,
        f"{disconnection_path}disconnect/",
        f"notices/{notice['id']}/",
        "notices/?mail=failed",
    ):
        assert "Email refused" in clerk.get(mobius.url(path)).text
    heading, row = clerk.get(mobius.url("notices/?export=csv")).text.splitlines()
    assert heading.endswith(",Emailed to,Email")
    assert row.endswith(f",{COPY},Email refused")
    customer = mobius.browser("customer").get(mobius.url(f"notices/{notice['id']}/"))
    assert UNKNOWN_USER not in customer.text

    mobius.change(mobius.account, notice_email=THIRD)
    mobius.api("clerk").post(f"{notice['url']}send-again/")
    mobius.work()
    assert outcomes(get_notice(mobius, disconnection)) == {THIRD: "accepted", COPY: "accepted"}
    assert mail_tasks(mobius) == []
    assert mobius.fresh(disconnection).earliest_on == disconnection.earliest_on


def test_an_address_taken_off_the_account_is_not_retried(mobius, disconnection, server):
    server.replies = {COPY: BUSY}
    mobius.work()
    assert get_notice(mobius, disconnection)["mail"]["status"] == "delayed"
    with mobius.acting():
        Contact.objects.all().delete()
    run_automatic_retries(mobius)

    assert server.asked == [MAIN, COPY]
    assert get_notice(mobius, disconnection)["mail"]["status"] == "accepted"
    assert mail_tasks(mobius) == []


def test_a_copy_in_a_folder_does_not_clear_a_failure(mobius, disconnection, server, settings):
    server.replies = {MAIN: UNKNOWN_USER}
    mobius.work()
    settings.EMAIL_BACKEND = FOLDER
    mobius.api("clerk").post(f"/api/v1/notices/{disconnection.letter_id}/send-again/")
    mobius.work()
    assert get_notice(mobius, disconnection)["mail"]["status"] == "no_server"
    assert len(mail_tasks(mobius)) == 1


def test_a_notice_of_an_earlier_release_keeps_its_addresses(mobius, disconnection, server):
    mobius.change(disconnection.letter, recorded_mail_status="", emailed_to=[MAIN, COPY])
    mobius.work()
    notice = get_notice(mobius, disconnection)
    assert (notice["emailed_to"], notice["mail"]["status"]) == ([MAIN, COPY], "unknown")
    assert outcomes(notice) == {MAIN: "unknown", COPY: "unknown"}
    assert server.asked == []


@pytest.fixture
def audited(company, time_machine):
    """Return a carrier whose tariff requires notice first, and an audit that back-bills."""

    def begin(tariff):
        return FactorReportStory(company(tariff), time_machine).on("2026-10-05", scheduler=False)

    carrier = bill_months_at_piu(begin, 80, months=["2026-08"])
    audit = carrier.audit()
    carrier.found(audit, "2026-08", "2026-08", piu_originating=40)
    add_contact_who_gets_notices(carrier.company)
    return carrier, audit


def test_back_billing_waits_until_the_main_address_accepts_its_notice(audited, server, settings):
    carrier, audit = audited
    server.replies = {MAIN: UNKNOWN_USER}
    with pytest.raises(Refusal, match="No such user"):
        carrier.staff(audit, "post")
    assert server.delivered == []

    server.replies = {}
    assert carrier.staff(audit, "post")["status"] == "posted"
    assert server.delivered == [MAIN]
    carrier.company.work("mail_notice")
    posted = carrier.listed("notices/")[-1]
    assert outcomes(posted) == {MAIN: "accepted", COPY: "accepted"}
    assert sum(posted["subject"] in message["Subject"] for message in server.messages) == 2


def test_with_no_server_back_billing_needs_a_letter(audited, settings):
    carrier, audit = audited
    settings.EMAIL_BACKEND = FOLDER
    with pytest.raises(Refusal, match="no mail server is set"):
        carrier.staff(audit, "post")
    assert carrier.staff(audit, "post", told_by_letter=True)["status"] == "posted"
