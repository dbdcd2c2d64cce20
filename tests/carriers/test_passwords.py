"""Resetting and changing a password, and the tokens that outlive the old one."""

import re

from django.test import Client

from tests.carriers.test_people import sign_in
from tests.support.company import PASSWORD
from tests.support.installed import eventually, free_port

NEW_PASSWORD = "a new long password"
CLERK = "clerk@example.example"


def reset_password(email, mailoutbox):
    client = Client()
    client.post("/password/reset/", {"email": email})
    message = eventually(lambda: mailoutbox and mailoutbox.pop(), "the reset email")
    form = client.get(re.search(r"http://testserver(/password/\S+)", message.body)[1]).url
    client.post(form, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})


def test_a_forgotten_password_is_reset_by_mail(mobius, mailoutbox, client):
    mobius.member("clerk")
    client.post("/password/reset/", {"email": "nobody@example.example"})
    reset_password(CLERK, mailoutbox)

    assert mailoutbox == []
    assert sign_in(CLERK, NEW_PASSWORD).get("/").url == mobius.url()


def test_with_mail_down_a_known_address_gets_the_same_answer(mobius, client, settings, caplog):
    mobius.member("clerk")
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = free_port()

    for email in ("nobody@example.example", CLERK):
        response = client.post("/password/reset/", {"email": email})
        assert (response.status_code, response.url) == (302, "/password/reset/sent/")
    assert eventually(lambda: "could not be sent" in caplog.text, "the log line")


def test_with_no_mail_server_nobody_is_told_that_an_email_went(mobius, client, settings):
    settings.EMAIL_BACKEND = "common.mail.FolderBackend"
    assert "no email was sent" in client.get("/password/reset/sent/").text
    form = {"email": "new@example.example", "role": "clerk"}
    page = mobius.browser("owner").post(mobius.url("people/invite/"), form, follow=True)
    assert "was not emailed" in page.text


def test_after_a_reset_a_person_sees_their_tokens_at_every_carrier(company, mailoutbox):
    one = company("mobius-ne", slug="one")
    two = company("mobius-ne", slug="two")
    kept = one.api("clerk", email=CLERK)
    stolen = two.api("customer", email=CLERK)
    someone_elses = one.api("auditor")
    reset_password(CLERK, mailoutbox)

    client = Client()
    credentials = {"login": CLERK, "password": NEW_PASSWORD, "next": one.url("invoices/")}
    review_url = client.post("/sign-in/", credentials).url
    page = client.get(review_url).text
    assert re.findall(r"test, at (\w+) Telephone", page) == ["Two", "One"]

    stolen_id = re.search(r'name="revoke" value="(\d+)"', page)[1]
    assert "valid choice" in client.post(review_url, {"revoke": int(stolen_id) + 1}).text
    assert client.post(review_url, {"revoke": stolen_id}).url == one.url("invoices/")
    statuses = [api.get("/api/v1/invoices/").status_code for api in (kept, stolen, someone_elses)]
    assert statuses == [200, 401, 200]
    assert Client().post("/sign-in/", credentials).url == one.url("invoices/")


def test_a_changed_password_offers_to_revoke_all_and_lists_webhooks(mobius):
    api = mobius.api("owner")
    webhook = {"name": "Ledger", "destination": "https://ledger.example/"}
    api.post("/api/v1/webhooks/", webhook, format="json")
    browser = sign_in("owner@example.example")

    form = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert "to https://ledger.example/" in browser.post("/password/", form, follow=True).text
    response = browser.post("/password/tokens/?next=//elsewhere.example/", {"revoke_all": "1"})
    assert (response.url, api.get("/api/v1/invoices/").status_code) == ("/", 401)
