"""An invoice that was emailed to nobody is reported by the command and on the home page."""

from urllib.parse import urlsplit

import pytest

from meetpoint.cli import books
from meetpoint.cli.arguments import build_parser
from tests.support.mail import FOLDER, MAIN, SMTP

NO_SERVER_TASK = "1 invoice for September 2026 was not emailed, because no mail server was set."
NO_ADDRESS_TASK = (
    "1 invoice for September 2026 was not emailed, because its account had no email address."
)


def unsent_tasks(company):
    """Return the text of each task about email, mapped to the path that it links to."""
    tasks = company.api("clerk").get("/api/v1/to-do/").json()["results"]
    return {
        task["text"]: urlsplit(task["page"])._replace(scheme="", netloc="").geturl()
        for task in tasks
        if "emailed" in task["text"]
    }


def send_again(company, invoice):
    response = company.api("clerk").post(f"/api/v1/invoices/{invoice.pk}/send-again/")
    assert response.status_code < 300
    company.work()


def run_bill_command(*options):
    arguments = build_parser().parse_args(["bill", "example", "--period", "2026-09", *options])
    assert books.run_command(arguments) == 0


def test_the_command_warns_that_there_is_no_mail_server(mobius, invoice, settings, capsys):
    settings.EMAIL_BACKEND = FOLDER
    run_bill_command("--issue", "--json")

    output = capsys.readouterr()
    assert "Warning: 1 invoice was not emailed, because no mail server was set." in output.err
    assert str(settings.MAIL_FOLDER) in output.err
    assert "Warning" not in output.out


@pytest.mark.parametrize("backend", [FOLDER, SMTP])
def test_the_command_names_an_account_with_no_address(
    mobius, invoice, server, settings, capsys, backend
):
    settings.EMAIL_BACKEND = backend
    mobius.change(mobius.account, email="")
    run_bill_command("--issue")

    errors = capsys.readouterr().err
    assert f"Invoice {invoice.number} was not emailed, because account BAN1 had no email" in errors
    assert "no mail server" not in errors


def test_the_command_says_nothing_of_mail_that_was_sent(mobius, invoice, server, capsys):
    run_bill_command("--issue")
    assert server.delivered == [MAIN]
    assert "emailed" not in capsys.readouterr().err


def test_the_command_says_nothing_of_mail_when_it_only_drafts(mobius, settings, capsys):
    settings.EMAIL_BACKEND = FOLDER
    mobius.imports(mobius.call(6000))
    run_bill_command()
    assert "emailed" not in capsys.readouterr().err


def test_an_invoice_issued_with_no_server_is_a_task_until_it_is_sent(
    mobius, invoice, server, settings
):
    settings.EMAIL_BACKEND = FOLDER
    assert unsent_tasks(mobius) == {}
    mobius.work()

    clerk = mobius.browser("clerk")
    tasks = unsent_tasks(mobius)
    assert list(tasks) == [NO_SERVER_TASK]
    assert NO_SERVER_TASK in clerk.get(mobius.url()).text
    assert invoice.number in clerk.get(tasks[NO_SERVER_TASK]).text

    send_again(mobius, invoice)
    settings.EMAIL_BACKEND = SMTP
    assert list(unsent_tasks(mobius)) == [NO_SERVER_TASK]

    send_again(mobius, invoice)
    assert server.delivered == [MAIN]
    assert unsent_tasks(mobius) == {}


def test_an_invoice_with_no_address_is_a_task_until_it_is_sent(mobius, invoice, server):
    mobius.change(mobius.account, email="")
    mobius.work()

    tasks = unsent_tasks(mobius)
    assert list(tasks) == [NO_ADDRESS_TASK]
    linked_page = mobius.browser("clerk").get(tasks[NO_ADDRESS_TASK]).text
    assert invoice.number in linked_page
    assert "Not emailed" in linked_page

    mobius.change(mobius.account, email=MAIN)
    assert list(unsent_tasks(mobius)) == [NO_ADDRESS_TASK]
    send_again(mobius, invoice)
    assert unsent_tasks(mobius) == {}


@pytest.fixture
def unsent_invoice(mobius, invoice, settings):
    settings.EMAIL_BACKEND = FOLDER
    mobius.work()
    assert list(unsent_tasks(mobius)) == [NO_SERVER_TASK]
    return invoice


def test_the_demo_has_no_task_for_unsent_invoices(mobius, unsent_invoice, settings):
    settings.DEMO = True
    assert unsent_tasks(mobius) == {}


def test_a_void_invoice_is_no_task(mobius, unsent_invoice):
    mobius.api("clerk").post(f"/api/v1/invoices/{unsent_invoice.pk}/void/", {"reason": "A slip"})
    assert unsent_tasks(mobius) == {}


def test_only_the_latest_issued_month_is_listed(mobius, unsent_invoice):
    mobius.imports(mobius.call(6000, at="2026-10-15 12:00:00"))
    mobius.bill("2026-10")
    assert unsent_tasks(mobius) == {}
