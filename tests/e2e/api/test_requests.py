"""Idempotency keys, and what a token may do and for how long."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from carriers import tasks
from carriers.models import KeptAnswer
from meetpoint import first_run
from tests.support.company import BAN, PASSWORD, as_csv

CHARGE = {"ban": BAN, "element": "pass_through", "quantity": 1, "description": "Cost"}
CHARGE |= {"price": "5", "day": "2026-09-01"}
CARRIER = {"slug": "second", "name": "Second Telephone", "ocn": "9902", "remit_to": "PO Box 2"}


def post(client, path, body, key="k1", format="json"):
    return client.post(f"/api/v1/{path}/", body, format=format, headers={"Idempotency-Key": key})


def count(client, path):
    return len(client.get(f"/api/v1/{path}/").json()["results"])


def holder_of(token):
    return APIClient(headers={"Authorization": f"Bearer {token['secret']}"})


def test_a_replay_gets_the_first_answer_and_does_nothing(mobius):
    clerk = mobius.api("clerk")
    first = post(clerk, "charges", CHARGE)
    again = post(clerk, "charges", dict(reversed(CHARGE.items())))

    assert (first.status_code, again.status_code, again.content) == (201, 201, first.content)
    assert ("Idempotent-Replayed" in first, again["Idempotent-Replayed"]) == (False, "true")
    assert (again["Content-Type"], count(clerk, "charges")) == ("application/json", 1)


def test_the_key_with_another_body_or_address_is_refused(mobius):
    clerk = mobius.api("clerk")
    post(clerk, "charges", CHARGE)
    for answer in (post(clerk, "charges", CHARGE | {"price": "6"}), post(clerk, "taxes", CHARGE)):
        assert (answer.status_code, answer.json()["error"]["code"]) == (422, "key_reused")
    assert post(clerk, "charges", CHARGE, key="x" * 256).status_code == 400
    assert count(clerk, "charges") == 1


def test_a_key_is_its_tokens_own_and_a_refusal_or_a_week_frees_it(mobius, time_machine):
    time_machine.move_to("2026-10-01")
    clerk = mobius.api("clerk")
    assert post(clerk, "charges", CHARGE | {"quantity": 0}).status_code == 400
    post(clerk, "charges", CHARGE)
    post(mobius.api("clerk"), "charges", CHARGE)
    for days, charges in ((6, 2), (2, 3)):
        time_machine.shift(timedelta(days))
        tasks.tidy()
        post(clerk, "charges", CHARGE)
        assert count(clerk, "charges") == charges


def test_an_upload_is_known_by_its_content(mobius):
    clerk, calls = mobius.api("clerk"), as_csv([mobius.call(60)])

    def upload(content):
        file = {"file": SimpleUploadedFile("calls.csv", content)}
        return post(clerk, "call-files", file, format="multipart").status_code

    assert [upload(calls), upload(calls), upload(calls.replace(b",60,", b",61,"))] == [
        202,
        202,
        422,
    ]
    mobius.work()
    assert [each["accepted"] for each in clerk.get("/api/v1/call-files/").json()["results"]] == [1]


def test_a_kept_answer_gives_no_secret_away(mobius):
    clerk = mobius.api("clerk")
    made, again = (post(clerk, "tokens", {"name": "Ledger"}).json() for _ in range(2))
    assert made == again
    assert made["secret"].encode() not in bytes(KeptAnswer.objects.get().sealed)


def test_a_token_expires_and_cannot_make_one_that_outlasts_it(mobius, time_machine):
    time_machine.move_to("2026-10-01T12:00:00+00:00", tick=False)
    made = post(mobius.api("clerk"), "tokens", {"name": "Short", "days": 7}).json()
    short = holder_of(made)
    later = [post(short, "tokens", {"name": "A", **more}, str(more)) for more in ({}, {"days": 90})]
    assert {each.json()["expires_at"] for each in later} == {"2026-10-08T12:00:00Z"}
    assert short.get(made["url"]).json()["used_at"] == "2026-10-01T12:00:00Z"

    time_machine.shift(timedelta(7))
    answer = short.get("/api/v1/invoices/")
    assert (answer.status_code, "expired" in answer.json()["error"]["message"]) == (401, True)


def test_a_read_only_token_changes_nothing(mobius):
    made = post(mobius.api("owner"), "tokens", {"name": "Look", "read_only": True}).json()
    reader, account = holder_of(made), f"/api/v1/accounts/{mobius.account.pk}/"
    writes = [reader.patch(account), reader.delete(account), post(reader, "tokens", {"name": "B"})]

    assert reader.get(account).status_code == 200
    assert [each.json()["error"]["message"] for each in writes] == ["This token is read-only."] * 3


def test_each_token_has_so_many_requests_a_minute(mobius, settings, time_machine):
    settings.API_REQUESTS_A_MINUTE = 3
    time_machine.move_to("2026-10-01T12:00:20+00:00", tick=False)
    busy, other = mobius.api("clerk"), mobius.api("clerk")
    answers = [busy.get(f"/api/v1/{path}/") for path in ("people", "jobs/0", "jobs", "jobs")]

    assert [each.status_code for each in answers] == [403, 404, 200, 429]
    assert (answers[3]["Retry-After"], answers[3].json()["error"]["code"]) == ("40", "throttled")
    assert other.get("/api/v1/jobs/").status_code == 200
    time_machine.shift(40)
    assert busy.get("/api/v1/jobs/").status_code == 200


def test_an_owner_adds_a_carrier_and_gets_a_token_for_it_alone(mobius):
    owner = mobius.api("owner")
    second = holder_of(post(owner, "carriers", CARRIER).json()["token"])
    assert (second.get("/api/v1/carrier/").json()["slug"], count(second, "accounts")) == (
        "second",
        0,
    )
    assert "slug" in post(owner, "carriers", CARRIER, "k2").json()["error"]["details"]


@pytest.mark.django_db
def test_the_first_run_needs_its_secret_and_happens_once():
    secret = first_run.advice().split("/")[-2]
    body = {"secret": secret, "email": "owner@carrier.example", "password": PASSWORD}
    body["carrier"] = CARRIER

    def status(key, **changes):
        return post(APIClient(), "first-run", body | changes, key).status_code

    assert [status("a", secret="guess"), status("a", password="short")] == [404, 400]
    assert [status("a"), status("a"), status("b")] == [201, 201, 404]
