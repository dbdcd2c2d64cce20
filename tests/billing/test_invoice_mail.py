"""Emailing an invoice records a result for each recipient."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from billing.models import Delivery
from carriers.jobs import services as jobs
from carriers.models import Job
from tests.support.company import BAN
from tests.support.mail import (
    BUSY,
    COPY,
    FOLDER,
    MAIN,
    SMTP,
    THIRD,
    UNKNOWN_USER,
    mail_tasks,
    outcomes,
    run_automatic_retries,
)


def get_invoice(company, invoice, role="clerk"):
    return company.api(role).get(f"/api/v1/invoices/{invoice.pk}/").json()


def get_page(company, path, role="clerk"):
    return company.browser(role).get(company.url(path)).text


def send_again(company, invoice):
    return company.api("clerk").post(f"/api/v1/invoices/{invoice.pk}/send-again/")


def stored_delivery(company):
    with company.acting():
        return Delivery.objects.select_related("job").get()


def test_with_no_server_it_is_not_called_emailed_even_once_one_is_set(
    mobius, invoice, server, settings
):
    settings.EMAIL_BACKEND = FOLDER
    mobius.work()
    settings.EMAIL_BACKEND = SMTP

    assert get_invoice(mobius, invoice)["mail"]["status"] == "no_server"
    assert (stored_delivery(mobius).emailed_to, stored_delivery(mobius).emailed_at) == ("", None)
    for path in (f"invoices/{invoice.pk}/", f"bill-runs/{invoice.run_id}/"):
        html = get_page(mobius, path)
        assert "Not emailed: no mail server" in html
        assert "Emailed" not in html
    assert invoice.number in get_page(mobius, "invoices/?mail=no_server")

    assert send_again(mobius, invoice).json()["mail"]["status"] == "queued"
    mobius.work()
    assert get_invoice(mobius, invoice)["mail"]["status"] == "accepted"
    assert server.delivered == [MAIN]
    assert stored_delivery(mobius).emailed_to == MAIN


@pytest.mark.parametrize(("backend", "is_warned"), [(FOLDER, True), (SMTP, False)])
def test_staff_are_warned_before_issuing_with_no_server(mobius, settings, backend, is_warned):
    settings.EMAIL_BACKEND = backend
    mobius.imports(mobius.call(6000))
    run = mobius.run(issue=False)

    for path in ("", f"bill-runs/{run.pk}/", f"bill-runs/{run.pk}/issue/"):
        assert ("mail server" in get_page(mobius, path)) == is_warned
    assert mobius.api("clerk").get("/api/v1/mail/").json()["has_server"] != is_warned
    draft = run.by_ban[BAN]
    assert get_invoice(mobius, draft)["mail"] is None
    assert "A draft cannot be sent" in send_again(mobius, draft).json()["error"]["message"]


def test_only_delayed_addresses_are_retried(mobius, invoice, server):
    mobius.change(mobius.account, invoice_copies=[COPY, THIRD, MAIN.upper()])
    server.replies = {MAIN: UNKNOWN_USER, COPY: BUSY}
    mobius.work()
    assert outcomes(get_invoice(mobius, invoice)) == {
        MAIN: "refused",
        COPY: "delayed",
        THIRD: "accepted",
    }

    server.replies = {}
    assert run_automatic_retries(mobius) == 1
    assert run_automatic_retries(mobius) == 0
    assert server.asked == [MAIN, COPY, THIRD, COPY]
    assert server.delivered == [THIRD, COPY]
    assert get_invoice(mobius, invoice)["mail"]["status"] == "refused"
    assert stored_delivery(mobius).emailed_to == f"{THIRD}, {COPY}"

    mobius.api("clerk").post(f"/api/v1/jobs/{stored_delivery(mobius).job_id}/retry/")
    mobius.work()
    assert server.delivered == [THIRD, COPY, MAIN]
    assert get_invoice(mobius, invoice)["mail"]["status"] == "accepted"


def test_a_refusal_is_a_to_do_until_it_is_sent_to_the_new_address(mobius, invoice, server):
    server.replies = {MAIN: UNKNOWN_USER}
    mobius.work()
    to_do = ["1 invoice could not be emailed to every recipient."]
    assert mail_tasks(mobius) == to_do
    assert invoice.number in get_page(mobius, "invoices/?status=issued&mail=failed")
    assert "could not be emailed" in get_page(mobius, f"bill-runs/{invoice.run_id}/")
    assert UNKNOWN_USER in get_page(mobius, f"invoices/{invoice.pk}/")
    assert UNKNOWN_USER not in get_page(mobius, f"invoices/{invoice.pk}/", "customer")
    assert get_invoice(mobius, invoice, "customer")["mail"]["recipients"][0]["reply"] is None

    mobius.change(mobius.account, email=COPY)
    path = f"invoices/{invoice.pk}/send-again/"
    assert f"It will be emailed to {COPY}." in get_page(mobius, path)
    assert mobius.browser("clerk").post(mobius.url(path)).status_code == 302
    assert "already waiting" in send_again(mobius, invoice).json()["error"]["message"]
    assert mail_tasks(mobius) == to_do
    mobius.work()

    assert server.delivered == [COPY]
    (attachment,) = server.messages[0].iter_attachments()
    assert attachment.get_content() == b"%PDF as issued"
    assert mail_tasks(mobius) == []
    assert mobius.api("clerk").get("/api/v1/jobs/?status=failed").json()["results"] == []
    recipients = get_invoice(mobius, invoice)["mail"]["recipients"]
    assert [
        (recipient["address"], recipient["outcome"], recipient["is_current"])
        for recipient in recipients
    ] == [
        (COPY, "accepted", True),
        (MAIN, "refused", False),
    ]


def test_a_job_run_twice_sends_once_and_send_again_sends_to_all(mobius, invoice, server):
    mobius.change(mobius.account, invoice_copies=[COPY])
    mobius.work()
    mobius.change(stored_delivery(mobius).job, status="queued")
    mobius.work()
    assert server.delivered == [MAIN, COPY]

    send_again(mobius, invoice)
    mobius.work()
    assert server.delivered == [MAIN, COPY, MAIN, COPY]


def test_a_void_invoice_is_not_sent_again_and_is_no_to_do(mobius, invoice, server):
    server.replies = {MAIN: BUSY}
    mobius.work()
    server.replies = {}
    mobius.api("clerk").post(f"/api/v1/invoices/{invoice.pk}/void/", {"reason": "A mistake"})
    run_automatic_retries(mobius)

    assert (
        send_again(mobius, invoice).json()["error"]["message"] == "A void invoice cannot be sent."
    )
    assert "send-again" not in get_page(mobius, f"invoices/{invoice.pk}/")
    assert "tried again automatically" not in get_page(mobius, f"invoices/{invoice.pk}/")
    assert [list(message.iter_attachments()) for message in server.messages] == [[]]
    assert mail_tasks(mobius) == []


def test_an_account_with_no_address_is_not_emailed(mobius, invoice, server):
    mobius.change(mobius.account, email="")
    mobius.work()
    assert get_invoice(mobius, invoice)["mail"] == {"status": "not_sent", "recipients": []}
    assert "no email address" in send_again(mobius, invoice).json()["error"]["message"]


def test_the_run_page_reports_the_invoices_of_accounts_with_no_address(mobius, invoice, server):
    mobius.add_account("BAN2", cics=["0702"])
    mobius.imports(mobius.call(6000, cic="0702"))
    mobius.run()
    path = f"bill-runs/{invoice.run_id}/"
    assert "not emailed to anyone" not in get_page(mobius, path)

    mobius.work()
    assert "1 invoice was not emailed to anyone: BAN2." in get_page(mobius, path)

    with mobius.acting():
        unsent = Delivery.objects.select_related("invoice__account").get(emailed_to="").invoice
    mobius.change(unsent.account, email=COPY)
    send_again(mobius, unsent)
    mobius.work()
    assert "not emailed to anyone" not in get_page(mobius, path)


def test_what_an_earlier_release_stored_is_kept_and_shown_as_unverified(mobius, invoice, server):
    as_released = {"recorded_mail_status": "", "emailed_to": THIRD, "emailed_at": timezone.now()}
    mobius.change(stored_delivery(mobius), **as_released)
    mobius.work()
    assert server.asked == []
    assert get_invoice(mobius, invoice)["mail"]["status"] == "unknown"
    html = get_page(mobius, f"invoices/{invoice.pk}/")
    assert THIRD in html
    assert "not known whether a mail server accepted it" in html

    send_again(mobius, invoice)
    mobius.work()
    recipients = get_invoice(mobius, invoice)["mail"]["recipients"]
    assert [(recipient["address"], recipient["outcome"]) for recipient in recipients] == [
        (MAIN, "accepted"),
        (THIRD, "unknown"),
    ]


def test_copies_are_set_by_form_api_and_table(mobius):
    url = f"/api/v1/accounts/{mobius.account.pk}/"
    clerk = mobius.api("clerk")

    def addresses():
        account = clerk.get(url).json()
        return account["email"], account["invoice_copies"]

    def load(text):
        table = SimpleUploadedFile("accounts.csv", text.encode())
        assert clerk.post("/api/v1/load/", {"accounts": table}).status_code == 200

    form = {"email": MAIN, "invoice_copies": f"{COPY};\n{THIRD},"}
    path = f"accounts/{mobius.account.pk}/addresses/"
    mobius.browser("customer").post(mobius.url(path), form)
    assert addresses() == (MAIN, [COPY, THIRD])
    assert f'value="{COPY}, {THIRD}"' in get_page(mobius, path, "customer")

    clerk.patch(url, {"email": "new@customer.example"}, format="json")
    mobius.api("customer").patch(f"{url}addresses/", {"address": "1 Example Way"})
    load(f"ban,name\n{BAN},Renamed")
    assert addresses() == ("new@customer.example", [COPY, THIRD])

    mobius.api("customer").patch(f"{url}addresses/", {"invoice_copies": [THIRD]}, format="json")
    assert addresses()[1] == [THIRD]
    load(f"ban,invoice_copies\n{BAN},{COPY} {MAIN}")
    assert addresses()[1] == [COPY, MAIN]
    load(f"ban,invoice_copies\n{BAN},")
    assert addresses()[1] == []


@pytest.mark.parametrize(
    ("copies", "cause"),
    [
        (["100%s"], "“100%s” is not a valid email address"),
        ([f"{COPY}\nBcc: {THIRD}"], "is not a valid email address"),
        ([f"{number}@customer.example" for number in range(11)], "at most 10"),
    ],
)
def test_bad_copies_are_refused(mobius, copies, cause):
    url = f"/api/v1/accounts/{mobius.account.pk}/"
    response = mobius.api("clerk").patch(url, {"invoice_copies": copies}, format="json")
    assert cause in response.json()["error"]["details"]["invoice_copies"][0]


def test_the_result_of_a_scheduled_run_reaches_each_person_once(mobius, invoice, server):
    clerk = mobius.member("clerk").email
    owner = mobius.member("owner").email
    with mobius.acting():
        Job.objects.update(status="done")
        jobs.enqueue("report_scheduled_run", "Notify staff", run_id=invoice.run_id, held=[])
    server.replies = {clerk: BUSY}
    mobius.work()
    server.replies = {}
    run_automatic_retries(mobius)
    assert server.delivered == [owner, clerk]
