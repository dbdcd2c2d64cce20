"""Signing in, invitations and roles."""

import re
from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone

from carriers.models import Invitation, Job, Membership, User
from carriers.users import people
from meetpoint import first_run
from tests.support.company import BAN, PASSWORD
from tests.support.mail import BUSY, UNKNOWN_USER, run_automatic_retries


def link_in(text):
    return re.search(r"http://127.0.0.1:8000(\S+)", text)[1]


def invite(company, mailoutbox, **fields):
    form = {"email": "New@Customer.example", "role": "customer", "bans": [BAN], **fields}
    assert company.browser("owner").post(company.url("people/invite/"), form).status_code == 302
    return link_in(mailoutbox[-1].body)


def sign_in(email, password=PASSWORD):
    client = Client()
    client.post("/sign-in/", {"login": email, "password": password})
    return client


def test_an_invitation_lets_a_new_person_in_once(mobius, mailoutbox, client):
    link = invite(mobius, mailoutbox)
    assert mailoutbox[0].to == ["new@customer.example"]
    with mobius.acting():
        assert link.split("/")[-2] not in str(Invitation.objects.values().get())

    assert "too common" in client.post(link, {"password": "password123"}).text
    assert BAN in client.post(link, {"password": PASSWORD}, follow=True).text
    assert Client().get(link).status_code == 404
    assert sign_in("NEW@customer.example").get("/").url == mobius.url()


def test_an_invitation_expires_and_works_only_at_its_own_carrier(company, mailoutbox, client):
    link = invite(company("mobius-ne"), mailoutbox)
    company("mobius-ne", slug="other")

    assert client.get(link.replace("/example/", "/other/")).status_code == 404
    with time_machine.travel(timezone.now() + timedelta(days=7, minutes=1)):
        assert client.get(link).status_code == 404
    assert client.get(link).status_code == 200


def test_one_person_holds_different_roles_and_switches_between_carriers(company, mailoutbox):
    one = company("mobius-ne", slug="one")
    two = company("mobius-ne", slug="two")
    clerk = one.browser("clerk")
    link = invite(two, mailoutbox, email="clerk@one.example")

    # The link alone must not set a known person's password, or pass to someone else.
    assert Client().post(link, {"password": "another long password"}).url.startswith("/sign-in/")
    auditor = one.browser("auditor")
    auditor.post(link)
    assert auditor.get(two.url()).status_code == 404

    assert clerk.post(link).url == two.url()
    assert f'href="{two.url()}"' in clerk.get(one.url()).text
    assert clerk.get(one.url("bill-runs/")).status_code == 200
    assert clerk.get(two.url("bill-runs/")).status_code == 403


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"role": "customer"}, "Choose the accounts"),
        ({"role": "customer", "bans": ["NONE"]}, "There is no account NONE."),
        ({"role": "clerk", "bans": [BAN]}, "Staff see every account"),
        ({"role": "clerk", "email": "owner@example.example"}, "already has a role here"),
    ],
)
def test_an_invitation_that_makes_no_sense_is_refused(mobius, mailoutbox, fields, message):
    body = {"email": "new@customer.example", **fields}
    response = mobius.api("owner").post("/api/v1/invitations/", body, format="json")
    assert (response.status_code, message in response.text, mailoutbox) == (400, True, [])


@pytest.mark.parametrize(
    ("role", "path"), [("owner", "people/invite/"), ("customer", "colleagues/invite/")]
)
def test_an_invitation_is_emailed_once_the_mail_server_is_back(mobius, server, role, path):
    form = {"email": "new@customer.example", "role": "customer", "bans": [BAN]}
    server.replies = {form["email"]: BUSY}
    page = mobius.browser(role).post(mobius.url(path), form, follow=True)
    assert "will keep trying" in page.text
    mobius.work()

    server.replies = {}
    run_automatic_retries(mobius)
    with mobius.acting():
        Job.objects.update(status="queued")
    mobius.work()

    (message,) = server.messages
    link = link_in(message.get_payload(decode=True).decode())
    assert Client().post(link, {"password": PASSWORD}).status_code == 302


def test_a_refused_address_is_shown_on_the_invitation_form(mobius, server):
    form = {"email": "new@customer.example", "role": "customer", "bans": [BAN]}
    server.replies = {form["email"]: UNKNOWN_USER}
    assert UNKNOWN_USER in mobius.browser("owner").post(mobius.url("people/invite/"), form).text
    page = mobius.browser("customer").post(mobius.url("colleagues/invite/"), form).text
    assert "refused the invitation" in page
    assert UNKNOWN_USER not in page
    with mobius.acting():
        assert not Invitation.objects.exists()


@pytest.mark.parametrize("reply", [BUSY, UNKNOWN_USER])
def test_the_link_for_the_command_works_whatever_the_mail_server_says(mobius, server, reply):
    email = "new@example.example"
    server.replies = {email: reply}
    with mobius.acting():
        _, url, result = people.create_invitation(email=email, role="owner", now=timezone.now())
    mobius.work()
    assert reply in result.error
    assert Client().get(link_in(url)).status_code == 200


def test_a_carrier_cannot_lose_its_last_owner(mobius):
    owner = mobius.api("owner")
    url = f"/api/v1/people/{mobius.member('owner').pk}/"
    for response in (owner.delete(url), owner.patch(url, {"role": "clerk"}, format="json")):
        assert "needs an owner" in response.json()["error"]["message"]

    mobius.member("owner", email="second@example.example")
    assert owner.patch(url, {"role": "clerk"}, format="json").status_code == 200
    assert owner.get(url).status_code == 403


def test_removing_a_person_ends_their_session_and_tokens_at_once(mobius):
    browser = mobius.browser("clerk")
    api = mobius.api("clerk")
    mobius.browser("owner").post(mobius.url(f"people/{mobius.member('clerk').pk}/remove/"))

    assert browser.get(mobius.url()).status_code == 404
    assert api.get("/api/v1/invoices/").status_code == 401


def test_an_account_that_someone_may_see_cannot_be_deleted(mobius):
    mobius.member("customer")
    response = mobius.api("clerk").delete(f"/api/v1/accounts/{mobius.account.pk}/")
    assert "while customer@example.example may see it" in response.text


def test_demo_sign_ins_work_only_in_the_demo(mobius, settings):
    api = mobius.api("clerk")
    User.objects.update(kind="demo")
    settings.DEMO = True
    in_demo = sign_in("clerk@example.example")
    assert in_demo.get(mobius.url()).status_code == 200

    settings.DEMO = False
    assert "demo" not in Client().get("/sign-in/").text
    assert api.get("/api/v1/invoices/").status_code == 401
    for client in (in_demo, sign_in("clerk@example.example")):
        assert client.get(mobius.url()).status_code == 302


def test_guessing_passwords_is_limited(mobius):
    mobius.member("clerk")
    for _ in range(5):
        sign_in("clerk@example.example", "wrong")
    assert sign_in("clerk@example.example").get("/").url.startswith("/sign-in/")


def test_the_first_run_link_works_once(db, client):
    link = link_in(first_run.setup_instructions())
    assert client.get("/first-run/guess/").status_code == 404
    response = client.post(link, {"email": "owner@new.example", "password": PASSWORD})

    assert response.url == "/carriers/add/"
    assert (Client().get(link).status_code, first_run.setup_instructions()) == (404, "")


def test_only_an_owner_adds_a_carrier(mobius, client):
    assert client.get("/carriers/add/").url.startswith("/sign-in/")
    assert mobius.browser("clerk").get("/carriers/add/").status_code == 403

    owner = mobius.browser("owner")
    form = {"name": "New", "ocn": "9902", "remit_to": "PO Box 2", "time_zone": "UTC"}
    assert "already exists" in owner.post("/carriers/add/", {**form, "slug": "example"}).text
    assert owner.post("/carriers/add/", {**form, "slug": "new"}).url == "/c/new/"
    assert owner.get("/c/new/people/").status_code == 200
    assert not Membership.objects.exists()


def test_a_form_needs_its_csrf_token(mobius):
    client = Client(enforce_csrf_checks=True)
    client.force_login(mobius.member("clerk").user)
    assert client.post(mobius.url(f"accounts/{mobius.account.pk}/delete/")).status_code == 403
