import re

import pytest
from django.test import Client

from carriers.models import Job
from tests.support.drafting import BLENDED, Draft, repricing
from tests.support.outputs import mail_in


@pytest.fixture(autouse=True)
def mail_to_a_folder(settings):
    settings.EMAIL_BACKEND = "common.mail.FolderBackend"


def test_customers_are_notified_once_and_again_if_the_filing_is_withdrawn(mobius, settings):
    mobius.add_account("BAN2")
    mobius.add_account("IOWA", state="IA", email="iowa@customer.example")
    draft = repricing(mobius, on="2100-01-01", description="Dearer\nBcc: x@y.example").file()
    mobius.work()
    with mobius.acting():
        Job.objects.update(status="queued")
    mobius.work()

    (message,) = mail_in(settings.MAIL_FOLDER)
    assert (message["To"], message["Bcc"]) == ("payables@customer.example", None)
    assert message["Subject"] == "Example Telephone: Rates change on January 1, 2100"
    assert "From $0.036 to $0.04" in message.get_content()
    assert Client().get(re.search(r"/tariffs/\S+", message.get_content())[0]).status_code == 200
    assert "change on January 1, 2100" in mobius.browser("customer").get(mobius.url()).text

    draft.withdraw()
    mobius.work()
    assert "withdrawn: Not now" in mail_in(settings.MAIL_FOLDER)[1].get_content()
    assert "January 1, 2100" not in mobius.browser("customer").get(mobius.url()).text
    notices = mobius.api("clerk").get("/api/v1/notices/").json()["results"]
    assert [
        (notice["ban"], notice["subject"][:9], notice["mail"]["status"]) for notice in notices
    ] == [
        ("BAN2", "The rates", "not_sent"),
        ("BAN1", "The rates", "no_server"),
        ("BAN2", "Rates cha", "not_sent"),
        ("BAN1", "Rates cha", "no_server"),
    ]
    assert [notice["emailed_to"] for notice in notices] == [[]] * 4


def test_a_notice_that_could_not_be_mailed_is_sent_on_a_retry(mobius, settings, tmp_path):
    repricing(mobius).file()
    (tmp_path / "mail").write_text("not a folder")
    mobius.work()
    api = mobius.api("clerk")
    (job,) = api.get("/api/v1/jobs/?status=failed").json()["results"]
    assert "could not be sent" in job["error"]

    (tmp_path / "mail").unlink()
    api.post(f"{job['url']}retry/")
    mobius.work()
    assert len(mail_in(settings.MAIL_FOLDER)) == 1


def test_a_rewording_notifies_nobody(mobius, settings):
    draft = Draft(mobius)
    draft.page("4")
    draft.save(draft.rate(**BLENDED), name="Switched access")
    draft.file()
    mobius.work()
    assert mail_in(settings.MAIL_FOLDER) == []


def test_the_filter_tells_filings_apart(mobius):
    page = mobius.browser("customer").get(mobius.url("notices/?topic=rates")).text
    labels = re.findall(r"<option [^>]*>([^<]*Copied from the template[^<]*)<", page)
    assert len(labels) > 1
    assert len(set(labels)) == len(labels)
