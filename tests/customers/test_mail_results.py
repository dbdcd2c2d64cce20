"""What the pages of invoices and notices say about their email."""

from tests.support.mail import BUSY, COPY, FOLDER, MAIN, UNKNOWN_USER


def invoice_page(company, invoice):
    return company.browser("clerk").get(company.url(f"invoices/{invoice.pk}/")).text


def test_the_banner_promises_a_retry_only_for_what_was_delayed(mobius, invoice, server):
    mobius.change(mobius.account, invoice_copies=[COPY])
    server.replies = {MAIN: BUSY, COPY: UNKNOWN_USER}
    mobius.work()
    page = invoice_page(mobius, invoice)
    assert f"{UNKNOWN_USER}</div>" in page
    assert "Delayed email will be tried again" in page
    assert "refused is not retried automatically" in page
    assert "It will be tried again" not in page


def test_an_invoice_that_was_accepted_needs_no_other_delivery(mobius, invoice, server, settings):
    def send_again():
        mobius.api("clerk").post(f"/api/v1/invoices/{invoice.pk}/send-again/")
        mobius.work()
        return invoice_page(mobius, invoice)

    mobius.work()
    settings.EMAIL_BACKEND = FOLDER
    page = send_again()
    assert "already accepted it for every address" in page
    assert "Deliver it another way" not in page

    mobius.change(mobius.account, invoice_copies=[COPY])
    assert "Deliver it another way" in send_again()


def test_an_invoice_says_when_the_account_had_no_address(mobius, invoice):
    mobius.change(mobius.account, email="", invoice_copies=[])
    mobius.work()
    assert "The account had no email address" in invoice_page(mobius, invoice)
