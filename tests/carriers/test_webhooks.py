import json
import socket
import time
from contextlib import suppress
from datetime import timedelta
from ipaddress import ip_network
from threading import Thread

import pytest
from standardwebhooks import Webhook as Verifier
from standardwebhooks.webhooks import WebhookVerificationError

from carriers.webhooks import sending
from carriers.webhooks.events import EVENT_CHOICES
from common import outbound
from common.errors import Refused
from tests.support.company import BAN
from tests.support.drafting import Draft
from tests.support.stories.base import Refusal
from tests.support.transactions import rolled_back
from tests.support.webhook_receiver import receiving


@pytest.fixture
def receiver(settings):
    settings.WEBHOOK_NETWORKS = [ip_network("127.0.0.1")]
    with receiving() as receiver:
        yield receiver


@pytest.fixture
def ne(story, receiver):
    ne = story("mobius-ne")
    ne.owner = ne.company.api("owner")
    ne.hook = ne.send(ne.owner, "webhooks/", name="Ledger", destination=f"{receiver.url}/hook")
    return ne


def send_due_messages(carrier):
    sending.send_due(carrier.company.carrier)
    return carrier.listed("webhook-messages/", carrier.owner)


def act_as_owner(carrier, record, step):
    return carrier.send(carrier.owner, f"{record['url']}{step}/")


def test_a_message_verifies_by_the_standard_and_only_as_it_was_sent(ne, receiver):
    invoice = ne.bill("2026-10-01", "100.00")
    (message,) = send_due_messages(ne)
    ((_, headers, body),) = receiver.heard
    verifier = Verifier(act_as_owner(ne, ne.hook, "secret")["secret"])

    event = verifier.verify(body, headers)
    assert (event["type"], event["carrier"]) == ("invoice.issued", "example")
    assert {"number": "9901-000001", "ban": BAN, "total": "100.00"}.items() <= event["data"].items()
    assert event["data"]["url"].endswith(f"/api/v1/invoices/{invoice.pk}/")
    assert (message["status"], message["message_id"]) == ("delivered", headers["webhook-id"])
    with pytest.raises(WebhookVerificationError):
        verifier.verify(body.replace(b"100.00", b"900.00"), headers)
    assert "whsec" not in ne.owner.get("/api/v1/audit-entries/").text + json.dumps(ne.hook)


def test_every_event_is_announced(ne, receiver):
    invoice = ne.bill("2026-10-01", "100.00")
    ne.company.work("deliver_invoice")
    claim = ne.dispute(invoice, "10.00")
    ne.staff(claim, "write", text="Between us.", internal=True)
    ne.asks(claim, "write", text="Any news?")
    ne.decide(claim, "0")
    ne.staff(claim, "reopen", reason="New records")
    first = ne.pay("10.00")
    second = ne.pay("20.00")
    ne.staff(first, "unapply")
    ne.staff(first, "void", reason="A slip")
    ne.staff(second, "return", returned_on=ne.today)
    ne.send(ne.clerk, f"invoices/{invoice.pk}/void/", reason="A slip")
    for percent in (60, 70):
        ne.send(ne.customer, "reports/", ban=BAN, kind="piu", figures={"piu_originating": percent})
    ne.confirmed("records")
    tariffs = ne.company.api("tariff_admin")
    for step in ("withdraw", "reject"):
        draft = Draft(ne.company, "2027-06-01")
        page = draft.page("4")
        with ne.company.acting():
            page.rates.filter(unit="query").update(amount=0)
        ne.send(tariffs, f"filings/{draft.filing.pk}/file/")
        ne.send(tariffs, f"filings/{draft.filing.pk}/{step}/", note="A test")
    send_due_messages(ne)

    assert set(receiver.types()) == set(dict(EVENT_CHOICES))
    assert receiver.types().count("dispute.message") == 1


def test_what_is_rolled_back_is_never_sent(ne):
    with rolled_back():
        ne.pay("10.00")
        assert len(ne.listed("webhook-messages/", ne.owner)) == 1
    assert send_due_messages(ne) == []


def test_a_webhook_gets_only_the_events_that_it_chose_and_may_see(ne, receiver):
    ne.company.add_account("BAN2")
    for client, path, events in (
        (ne.customer, "theirs", []),
        (ne.owner, "cash", ["payment.received"]),
    ):
        ne.send(client, "webhooks/", name=path, destination=f"{receiver.url}/{path}", events=events)
    ne.charge("5.00", ban="BAN2")
    ne.bill("2026-10-01", "100.00")
    ne.pay("10.00")
    send_due_messages(ne)

    assert receiver.types() == ["invoice.issued", "invoice.issued", "payment.received"]
    assert receiver.types("/theirs") == ["invoice.issued"]
    assert receiver.types("/cash") == ["payment.received"]
    assert [webhook["name"] for webhook in ne.listed("webhooks/", ne.customer)] == ["theirs"]

    (person,) = ne.listed("people/?role=customer", ne.owner)
    assert ne.owner.delete(person["url"]).status_code == 204
    assert [webhook["name"] for webhook in ne.listed("webhooks/", ne.owner)] == ["Ledger", "cash"]


def test_a_failure_is_tried_again_on_schedule_then_waits_for_a_replay(ne, receiver):
    receiver.status = 500
    act_as_owner(ne, ne.hook, "test")
    for attempt_count, wait in enumerate(sending.RETRY_WAITS, 1):
        send_due_messages(ne)
        ne.clock.shift(wait - timedelta(seconds=4))
        assert (send_due_messages(ne)[0]["status"], len(receiver.heard)) == (
            "waiting",
            attempt_count,
        )
        ne.clock.shift(timedelta(seconds=5))
    (message,) = send_due_messages(ne)
    assert (message["status"], message["next_attempt_at"]) == ("failed", None)

    receiver.status = 200
    act_as_owner(ne, ne.hook, "replay")
    assert [attempt["status_code"] for attempt in send_due_messages(ne)[0]["attempts"]] == [
        500
    ] * 10 + [200]
    act_as_owner(ne, message, "replay")
    assert len(send_due_messages(ne)[0]["attempts"]) == 12
    assert len({headers["webhook-id"] for _, headers, _ in receiver.heard}) == 1


def test_a_redirect_is_not_followed_and_gone_turns_the_webhook_off(ne, receiver):
    receiver.status = 307
    act_as_owner(ne, ne.hook, "test")
    assert "Redirects are not followed" in send_due_messages(ne)[0]["attempts"][0]["error"]
    assert [path for path, _, _ in receiver.heard] == ["/hook"]

    receiver.status = 410
    for _ in range(2):
        act_as_owner(ne, ne.hook, "test")
    assert [len(message["attempts"]) for message in send_due_messages(ne)] == [1, 1, 0]
    assert not ne.owner.get(ne.hook["url"]).json()["is_active"]


def test_the_old_secret_signs_too_for_a_day(ne, receiver):
    old = Verifier(act_as_owner(ne, ne.hook, "secret")["secret"])
    act_as_owner(ne, ne.hook, "change-secret")
    new = Verifier(act_as_owner(ne, ne.hook, "secret")["secret"])

    def verified_by(verifier):
        act_as_owner(ne, ne.hook, "test")
        send_due_messages(ne)
        _, headers, body = receiver.heard[-1]
        return verifier.verify(body, headers)["type"]

    assert verified_by(old) == verified_by(new) == "webhook.test"
    ne.clock.shift(timedelta(hours=25))
    assert verified_by(new) == "webhook.test"
    with pytest.raises(WebhookVerificationError):
        verified_by(old)


@pytest.fixture
def no_connections(monkeypatch):
    """Block connections, so that a bug in the guard fails the test and reaches nothing."""
    monkeypatch.setattr(socket, "create_connection", lambda *to: pytest.fail(f"Connected to {to}"))


@pytest.mark.parametrize(
    "address",
    [
        "127.0.0.1",
        "10.1.2.3",
        "172.16.0.1",
        "192.168.0.1",
        "169.254.7.7",
        "100.64.0.1",
        "0.0.0.0",
        "224.0.0.1",
        "::1",
        "::",
        "fe80::1",
        "fc00::1",
        "fec0::1",
        "::127.0.0.1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
    ],
)
def test_a_name_with_any_private_address_is_refused(address, monkeypatch, no_connections):
    monkeypatch.setattr(outbound, "resolve", lambda host, port: ["11.0.0.1", address])
    with pytest.raises(Refused, match="not a public address"):
        outbound.post("https://erp.example/hook", b"{}", {})


def test_a_name_is_resolved_once_and_checked_on_every_attempt(ne, receiver, monkeypatch, settings):
    lookups = []

    def resolve(host, port):
        lookups.append(host)
        return ["127.0.0.1"]

    monkeypatch.setattr(outbound, "resolve", resolve)
    host = f"erp.example:{receiver.server_port}"
    ne.owner.patch(ne.hook["url"], {"destination": f"http://{host}/hook?a=1"}, format="json")
    act_as_owner(ne, ne.hook, "test")
    send_due_messages(ne)
    path, headers, _ = receiver.heard[0]
    assert len(lookups) == 1
    assert path == "/hook?a=1"
    assert headers["Host"] == host

    settings.WEBHOOK_NETWORKS = []
    act_as_owner(ne, ne.hook, "test")
    assert "not a public address" in send_due_messages(ne)[1]["attempts"][0]["error"]
    assert len(receiver.heard) == 1


def test_the_address_actually_connected_to_is_checked(receiver, monkeypatch, settings):
    settings.WEBHOOK_NETWORKS = []
    connect = socket.create_connection
    monkeypatch.setattr(outbound, "resolve", lambda host, port: ["11.0.0.1"])
    monkeypatch.setattr(socket, "create_connection", lambda *to: connect(receiver.server_address))
    with pytest.raises(Refused, match="not a public address"):
        outbound.post("http://erp.example/hook", b"{}", {})
    assert receiver.heard == []


def test_a_response_that_trickles_in_is_cut_off(receiver, monkeypatch):
    def drip():
        with suppress(OSError), listener.accept()[0] as connection:
            for _ in range(1000):
                connection.send(b"H")
                time.sleep(0.02)
            finished.append(True)

    finished = []
    monkeypatch.setattr(outbound, "SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        Thread(target=drip).start()
        with pytest.raises(Refused, match=r"not HTTP|No answer"):
            outbound.post(f"http://127.0.0.1:{listener.getsockname()[1]}/", b"{}", {})
    assert finished == []


def test_https_is_never_sent_in_the_clear(receiver):
    with pytest.raises(Refused, match="No answer"):
        outbound.post(receiver.url.replace("http", "https"), b"{}", {})
    assert receiver.heard == []


def test_a_bad_destination_is_refused_when_it_is_saved(ne, no_connections):
    messages = {
        "ftp://erp.example/": "complete URL",
        "https://erp.example:99999/": "complete URL",
        "https://erp.example/a\r\nHost: b": "complete URL",
        "https://a..example/": "complete URL",
        "https://name:word@erp.example/": "password",
        "http://10.0.0.1/": "not a public address",
        "http://[::1]/": "not a public address",
    }
    for destination, message in messages.items():
        with pytest.raises(Refusal, match=message):
            ne.send(ne.owner, "webhooks/", name="Bad", destination=destination)
