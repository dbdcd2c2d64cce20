"""What a person granted or set up stops working when they lose the right to it."""

import re
from ipaddress import ip_network

import pytest
from django.test import Client

from carriers.models import Membership
from carriers.webhooks import sending
from tests.carriers.test_people import link_in
from tests.support.company import BAN, PASSWORD
from tests.support.webhook_receiver import receiving

SECOND_OWNER = "second@example.example"


@pytest.fixture
def receiver(settings):
    settings.WEBHOOK_NETWORKS = [ip_network("127.0.0.1")]
    with receiving() as receiver:
        yield receiver


def change_access(company, member, **fields):
    response = company.api("owner").patch(f"/api/v1/people/{member.pk}/", fields, format="json")
    assert response.status_code == 200, response.text


def change_access_in_the_database(company, member, **fields):
    with company.acting():
        Membership.objects.filter(pk=member.pk).update(**fields)


both_ways_of_changing_access = pytest.mark.parametrize(
    "change", [change_access, change_access_in_the_database]
)


def post(client, path, **body):
    response = client.post(f"/api/v1/{path}", body, format="json")
    assert response.status_code in (200, 201), response.text
    return response.json()


def receive_payment(company):
    day = company.carrier.today()
    post(company.api("clerk"), "payments/", ban=BAN, amount="10.00", received_on=day, reference="1")
    sending.send_due(company.carrier)


@both_ways_of_changing_access
def test_a_demoted_owners_invitation_stops_working(mobius, mailoutbox, change):
    second = mobius.api("owner", email=SECOND_OWNER)
    post(second, "invitations/", email="alias@example.example", role="owner")
    post(mobius.api("owner"), "invitations/", email="new@example.example", role="owner")

    change(mobius, mobius.member("owner", email=SECOND_OWNER), role="auditor")

    responses = [
        Client().post(link_in(message.body), {"password": PASSWORD}) for message in mailoutbox
    ]
    assert [response.status_code for response in responses] == [404, 302]


@both_ways_of_changing_access
def test_a_customer_cannot_pass_on_an_account_that_was_taken_from_it(mobius, mailoutbox, change):
    mobius.add_account("BAN2")
    customer = mobius.browser("customer", bans=[BAN, "BAN2"])
    for name, bans in (("both", [BAN, "BAN2"]), ("kept", [BAN])):
        form = {"email": f"{name}@customer.example", "bans": bans}
        customer.post(mobius.url("colleagues/invite/"), form)

    change(mobius, mobius.member("customer"), bans=[BAN])

    responses = [
        Client().post(link_in(message.body), {"password": PASSWORD}) for message in mailoutbox
    ]
    assert [response.status_code for response in responses] == [404, 302]


def test_a_removed_owners_webhook_is_paused_until_another_takes_it_over(mobius, receiver):
    owner = mobius.api("owner")
    second = mobius.api("owner", email=SECOND_OWNER)
    webhook = post(second, "webhooks/", name="Ledger", destination=f"{receiver.url}/hook")

    owner.delete(f"/api/v1/people/{mobius.member('owner', email=SECOND_OWNER).pk}/")
    receive_payment(mobius)

    paused = owner.get(webhook["url"]).json()
    assert (paused["is_active"], paused["needs_owner"], receiver.heard) == (False, True, [])
    browser = mobius.browser("owner")
    assert "paused until an owner takes it over" in browser.get(mobius.url("")).text
    assert "Paused: needs an owner" in browser.get(mobius.url("webhooks/")).text
    assert (
        "1 message waiting" in browser.get(mobius.url(f"webhooks/{webhook['id']}/take-over/")).text
    )

    (message,) = owner.get("/api/v1/webhook-messages/").json()["results"]
    assert message["next_attempt_at"] is None
    for path in ("webhooks/log/", f"webhooks/{webhook['id']}/"):
        assert re.search(r'"Next attempt"[^>]*></td>', browser.get(mobius.url(path)).text)

    taken_over = post(owner, f"webhooks/{webhook['id']}/take-over/")
    sending.send_due(mobius.carrier)
    assert (taken_over["owner"], taken_over["is_active"]) == ("owner@example.example", True)
    assert receiver.types() == ["payment.received"]


@both_ways_of_changing_access
@pytest.mark.parametrize("role", [{"role": "clerk"}, {"role": "customer", "bans": [BAN]}])
def test_a_webhook_belongs_to_whoever_chose_its_destination(mobius, receiver, change, role):
    owner = mobius.api("owner")
    webhook = post(owner, "webhooks/", name="Ledger", destination="https://ledger.example/")
    redirected = {"destination": f"{receiver.url}/hook"}
    mobius.api("owner", email=SECOND_OWNER).patch(webhook["url"], redirected, format="json")

    change(mobius, mobius.member("owner", email=SECOND_OWNER), **role)
    receive_payment(mobius)
    assert receiver.heard == []

    renamed = owner.patch(webhook["url"], {"name": "Old ledger"}, format="json").json()
    assert (renamed["is_active"], renamed["owner"]) == (False, SECOND_OWNER)
    turned_on = owner.patch(webhook["url"], {"is_active": True}, format="json").json()
    assert (turned_on["needs_owner"], turned_on["owner"]) == (False, "owner@example.example")


@both_ways_of_changing_access
def test_a_waiting_message_about_an_account_that_was_taken_is_never_sent(mobius, receiver, change):
    mobius.add_account("BAN2")
    customer = mobius.api("customer", bans=[BAN, "BAN2"])
    post(customer, "webhooks/", name="Payables", destination=f"{receiver.url}/hook")
    for ban in (BAN, "BAN2"):
        post(customer, "reports/", ban=ban, kind="piu", figures={"piu_originating": 60})

    change(mobius, mobius.member("customer"), bans=[BAN])
    sending.send_due(mobius.carrier)

    assert [b"BAN2" in body for _, _, body in receiver.heard] == [False]
    assert "BAN2" not in customer.get("/api/v1/webhook-messages/").text
