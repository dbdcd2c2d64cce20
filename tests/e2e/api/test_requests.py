"""Tests of idempotency keys, and of what a token may do and for how long."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from carriers import tasks
from carriers.models import KeptAnswer
from meetpoint import first_run
from tests.support.company import BAN, PASSWORD, as_csv

CHARGE = {
    "ban": BAN,
    "element": "pass_through",
    "quantity": 1,
    "description": "Cost",
    "price": "5",
    "day": "2026-09-01",
}
CARRIER = {"slug": "second", "name": "Second Telephone", "ocn": "9902", "remit_to": "PO Box 2"}


def post(client, path, body, key="k1", format="json"):
    return client.post(f"/api/v1/{path}/", body, format=format, headers={"Idempotency-Key": key})


def count_results(client, path):
    return len(client.get(f"/api/v1/{path}/").json()["results"])


def client_with_token(token):
    return APIClient(headers={"Authorization": f"Bearer {token['secret']}"})


def test_a_replay_gets_the_first_response_and_does_nothing(mobius):
    clerk = mobius.api("clerk")
    first = post(clerk, "charges", CHARGE)
    again = post(clerk, "charges", dict(reversed(CHARGE.items())))

    assert (first.status_code, again.status_code, again.content) == (201, 201, first.content)
    assert "Idempotent-Replayed" not in first
    assert again["Idempotent-Replayed"] == "true"
    assert again["Content-Type"] == "application/json"
    assert count_results(clerk, "charges") == 1


def test_the_key_with_another_body_or_url_is_refused(mobius):
    clerk = mobius.api("clerk")
    post(clerk, "charges", CHARGE)
    for response in (post(clerk, "charges", CHARGE | {"price": "6"}), post(clerk, "taxes", CHARGE)):
        assert (response.status_code, response.json()["error"]["code"]) == (422, "key_reused")
    assert post(clerk, "charges", CHARGE, key="x" * 256).status_code == 400
    assert count_results(clerk, "charges") == 1


def test_a_key_belongs_to_one_token_and_is_freed_by_a_refusal_or_after_a_week(mobius, time_machine):
    time_machine.move_to("2026-10-01")
    clerk = mobius.api("clerk")
    assert post(clerk, "charges", CHARGE | {"quantity": 0}).status_code == 400
    post(clerk, "charges", CHARGE)
    post(mobius.api("clerk"), "charges", CHARGE)
    for days, charges in ((6, 2), (2, 3)):
        time_machine.shift(timedelta(days))
        tasks.tidy()
        post(clerk, "charges", CHARGE)
        assert count_results(clerk, "charges") == charges


def test_an_upload_is_recognized_by_its_content(mobius):
    clerk = mobius.api("clerk")
    calls = as_csv([mobius.call(60)])

    def upload(content):
        file = {"file": SimpleUploadedFile("calls.csv", content)}
        return post(clerk, "call-files", file, format="multipart").status_code

    assert upload(calls) == 202
    assert upload(calls) == 202
    assert upload(calls.replace(b",60,", b",61,")) == 422
    mobius.work()
    files = clerk.get("/api/v1/call-files/").json()["results"]
    assert [file["accepted"] for file in files] == [1]


def test_a_stored_response_does_not_reveal_a_secret(mobius):
    clerk = mobius.api("clerk")
    token = post(clerk, "tokens", {"name": "Ledger"}).json()
    assert post(clerk, "tokens", {"name": "Ledger"}).json() == token
    assert token["secret"].encode() not in bytes(KeptAnswer.objects.get().sealed)


def test_a_token_expires_and_cannot_make_one_that_outlasts_it(mobius, time_machine):
    time_machine.move_to("2026-10-01T12:00:00+00:00", tick=False)
    token = post(mobius.api("clerk"), "tokens", {"name": "Short", "days": 7}).json()
    short = client_with_token(token)
    unlimited = post(short, "tokens", {"name": "A"}, key="k2").json()
    longer = post(short, "tokens", {"name": "A", "days": 90}, key="k3").json()
    assert unlimited["expires_at"] == longer["expires_at"] == "2026-10-08T12:00:00Z"
    assert short.get(token["url"]).json()["used_at"] == "2026-10-01T12:00:00Z"

    time_machine.shift(timedelta(7))
    response = short.get("/api/v1/invoices/")
    assert response.status_code == 401
    assert "expired" in response.json()["error"]["message"]


def test_a_read_only_token_changes_nothing(mobius):
    token = post(mobius.api("owner"), "tokens", {"name": "Look", "read_only": True}).json()
    reader = client_with_token(token)
    account = f"/api/v1/accounts/{mobius.account.pk}/"
    writes = [reader.patch(account), reader.delete(account), post(reader, "tokens", {"name": "B"})]

    assert reader.get(account).status_code == 200
    assert [response.json()["error"]["message"] for response in writes] == [
        "This token is read-only."
    ] * 3


def test_each_token_has_its_own_rate_limit(mobius, settings, time_machine):
    settings.API_REQUESTS_A_MINUTE = 3
    time_machine.move_to("2026-10-01T12:00:20+00:00", tick=False)
    busy = mobius.api("clerk")
    other = mobius.api("clerk")
    responses = [busy.get(f"/api/v1/{path}/") for path in ("people", "jobs/0", "jobs", "jobs")]

    assert [response.status_code for response in responses] == [403, 404, 200, 429]
    assert responses[3]["Retry-After"] == "40"
    assert responses[3].json()["error"]["code"] == "throttled"
    assert other.get("/api/v1/jobs/").status_code == 200
    time_machine.shift(40)
    assert busy.get("/api/v1/jobs/").status_code == 200


def test_an_owner_adds_a_carrier_and_gets_a_token_for_it_alone(mobius):
    owner = mobius.api("owner")
    second = client_with_token(post(owner, "carriers", CARRIER).json()["token"])
    assert second.get("/api/v1/carrier/").json()["slug"] == "second"
    assert count_results(second, "accounts") == 0
    assert "slug" in post(owner, "carriers", CARRIER, "k2").json()["error"]["details"]


@pytest.mark.django_db
def test_the_first_run_needs_its_secret_and_happens_once():
    secret = first_run.setup_instructions().split("/")[-2]
    body = {
        "secret": secret,
        "email": "owner@carrier.example",
        "password": PASSWORD,
        "carrier": CARRIER,
    }

    def status(key, **changes):
        return post(APIClient(), "first-run", body | changes, key).status_code

    assert [status("a", secret="guess"), status("a", password="short")] == [404, 400]
    assert [status("a"), status("a"), status("b")] == [201, 201, 404]
