"""Two-factor sign-in, the limits on guessing, and what a production server sends."""

import base64
import hmac
import logging
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest
from django.test import Client

from carriers.users import people
from meetpoint import logs
from tests.support.company import PASSWORD
from tests.support.installed import eventually

GIBIBYTE = 1024**3


def totp_code(secret):
    """Return the current code for the secret, as an authenticator app would (RFC 6238)."""
    digest = hmac.digest(base64.b32decode(secret), int(time.time() // 30).to_bytes(8), "sha1")
    offset = digest[-1] % 16
    return f"{(int.from_bytes(digest[offset : offset + 4]) % 2**31) % 10**6:06}"


def sign_in(email):
    client = Client()
    client.post("/sign-in/", {"login": email, "password": PASSWORD})
    return client


def set_up_an_app(client):
    assert client.get("/two-factor/totp/activate/", follow=True).status_code == 200
    client.post("/reauthenticate/", {"password": PASSWORD})
    page = client.get("/two-factor/totp/activate/").text
    secret = re.search(r'id="authenticator_secret" value="(\w+)"', page)[1]
    client.post("/two-factor/totp/activate/", {"code": totp_code(secret)})
    return secret


def test_a_carrier_requires_a_second_factor_and_a_password_is_then_not_enough(mobius, time_machine):
    time_machine.move_to("2026-10-01T12:00:05+00:00", tick=False)
    email = mobius.member("clerk").email
    invoices = mobius.url("invoices/")
    clerk = sign_in(email)
    customer = mobius.browser("customer")
    mobius.api("owner").patch("/api/v1/carrier/", {"two_factor": "staff"}, format="json")
    assert clerk.get(invoices).url == "/two-factor/totp/activate/"
    assert customer.get(invoices).status_code == 200

    secret = set_up_an_app(clerk)
    assert clerk.get(invoices).status_code == 200

    time_machine.shift(300)
    later = sign_in(email)
    code = totp_code(secret)
    later.post("/two-factor/authenticate/", {"code": f"{(int(code) + 1) % 10**6:06}"})
    assert later.get(invoices).url.startswith("/sign-in/")
    later.post("/two-factor/authenticate/", {"code": code})
    assert later.get(invoices).status_code == 200

    eavesdropper = sign_in(email)
    eavesdropper.post("/two-factor/authenticate/", {"code": code})
    assert eavesdropper.get(invoices).status_code == 302

    people.reset_two_factor(email=email)
    assert sign_in(email).get(invoices).url == "/two-factor/totp/activate/"


@pytest.mark.parametrize("path", ["/c/example/tokens/add/", "/two-factor/recovery-codes/"])
def test_a_password_only_session_ends_when_an_app_is_set_up_elsewhere(mobius, path):
    email = mobius.member("owner").email
    mobius.change(mobius.carrier, two_factor="staff")
    thief = sign_in(email)
    thief.post("/reauthenticate/", {"password": PASSWORD})
    assert thief.get("/carriers/add/").status_code == 403

    owner = sign_in(email)
    set_up_an_app(owner)

    assert thief.get(path).url.startswith("/sign-in/")
    assert owner.get(path).status_code == 200


def test_removing_an_app_ends_the_other_sessions(mobius):
    email = mobius.member("clerk").email
    clerk = sign_in(email)
    set_up_an_app(clerk)
    clerk.post("/two-factor/totp/deactivate/")
    assert clerk.get(mobius.url()).status_code == 200

    set_up_an_app(clerk)
    people.reset_two_factor(email=email)
    assert clerk.get(mobius.url()).url.startswith("/sign-in/")


def test_after_the_secret_key_is_lost_an_app_and_a_webhook_can_be_set_up_again(mobius, settings):
    email = mobius.member("owner").email
    secret = set_up_an_app(sign_in(email))
    api = mobius.api("owner")
    fields = {"name": "Ledger", "destination": "https://ledger.example/"}
    webhook = api.post("/api/v1/webhooks/", fields, format="json").json()
    settings.SECRET_KEY = "another key"

    response = sign_in(email).post("/two-factor/authenticate/", {"code": totp_code(secret)})
    assert "secret key has changed" in response.text
    people.reset_two_factor(email=email)
    owner = sign_in(email)
    set_up_an_app(owner)

    page = mobius.url(f"webhooks/{webhook['id']}/")
    assert "It cannot be read" in owner.get(page).text
    api.post(f"{webhook['url']}change-secret/")
    assert "whsec_" in owner.get(page).text


def test_guessing_codes_is_limited(mobius, time_machine):
    time_machine.move_to("2026-10-01T12:00:05+00:00", tick=False)
    email = mobius.member("clerk").email
    secret = set_up_an_app(sign_in(email))
    time_machine.shift(300)
    guesser = sign_in(email)
    wrong_codes = ["12345"] * 5
    for code in [*wrong_codes, totp_code(secret)]:
        response = guesser.post("/two-factor/authenticate/", {"code": code})
    assert "Too many" in response.text


def test_a_strict_carriers_accounts_do_not_show_through_a_lax_one(company):
    lax = company("mobius-ne", slug="lax")
    strict = company("mobius-ne", slug="strict")
    for carrier in (lax, strict):
        customer = carrier.browser("customer", email="payables@customer.example")
    assert "Strict Telephone" in customer.get(lax.url()).text
    strict.change(strict.carrier, two_factor="everyone")
    assert "Strict Telephone" not in customer.get(lax.url()).text


def test_asking_for_resets_is_limited(mobius, client, mailoutbox):
    form = {"email": mobius.member("clerk").email}
    statuses = [client.post("/password/reset/", form).status_code for _ in range(6)]
    assert statuses == [302] * 5 + [429]
    assert eventually(lambda: len(mailoutbox) == 5, "the emails")


def test_pages_allow_nothing_inline_and_nothing_from_elsewhere(mobius):
    response = mobius.browser("clerk").get(mobius.url())
    policy = response["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert not re.search(r"unsafe|https?:|\*", policy)
    assert (response["X-Frame-Options"], response["X-Content-Type-Options"]) == ("DENY", "nosniff")


def test_djangos_deployment_check_is_clean_behind_https(installed):
    manage = [sys.executable, Path(__file__).parents[2] / "manage.py"]
    env = installed.env | {"MEETPOINT_URL": "https://billing.example"}
    check = [*manage, "check", "--deploy", "--fail-level", "WARNING"]
    assert "no issues" in subprocess.check_output(check, env=env, text=True)


def test_no_phone_number_reaches_a_log():
    numbers = ("3085550100", "+13085550100", "(308) 555-0100", "308.555.0100", "555-0100")
    for formatter in (logs.PlainFormatter(), logs.JsonFormatter()):
        for number in numbers:
            error = ValueError(f"Cannot read {number}")
            record = logging.makeLogRecord(
                {"msg": "Job 7, on 2026-10-01: %s", "args": (number,), "about": number}
                | {"exc_info": (ValueError, error, None)}
            )
            line = formatter.format(record)
            assert "Job 7, on 2026-10-01: " in line
            assert "Cannot read" in line
            assert not re.search(r"555\D?0100", line)


def test_a_search_is_logged_by_its_route_alone(mobius, caplog):
    with caplog.at_level("INFO", "meetpoint.requests"):
        mobius.browser("clerk").get(mobius.url("calls/?number=3085550100"))
    assert re.fullmatch(r"GET calls 200 in \d+ ms", caplog.messages[-1])


def test_metrics_need_their_token_and_readiness_names_what_is_down(mobius, client, settings):
    mobius.imports(mobius.call(), mobius.call(-1))
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    settings.METRICS_TOKEN = "open"
    assert client.get("/metrics", headers={"Authorization": "Bearer shut"}).status_code == 404
    text = client.get("/metrics", headers={"Authorization": "Bearer open"}).text
    assert 'meetpoint_jobs{carrier="example",kind="import_usage",status="done"} 1.0' in text
    assert 'meetpoint_suspended_records{carrier="example"} 1.0' in text

    assert client.get("/readyz").json() == {"database": True, "broker": False, "storage": True}
    settings.MEDIA_ROOT = Path(__file__) / "no folder"
    assert client.get("/readyz").json()["storage"] is False
    assert client.get("/livez").status_code == 200


@pytest.mark.parametrize("host", ["web:8000", "10.2.0.7:8000"])
def test_only_the_probes_answer_to_any_host_name(db, client, settings, host):
    settings.METRICS_TOKEN = "open"
    headers = {"Host": host, "Authorization": "Bearer open"}
    paths = ("/livez", "/metrics", "/healthz", "/readyz", "/sign-in/")
    statuses = [client.get(path, headers=headers).status_code for path in paths]
    # These tests have no broker.
    assert statuses == [200, 200, 503, 503, 400]
    assert client.get("/metrics", headers={"Host": host}).status_code == 404


def test_an_oversized_request_is_refused_by_its_length(mobius, client):
    def status(sender, path, size):
        return sender.generic("POST", path, b"{}", CONTENT_LENGTH=str(size)).status_code

    customer = mobius.api("customer")
    clerk = mobius.api("clerk")
    upload = mobius.url("call-files/upload/")
    assert status(customer, "/api/v1/reports/", GIBIBYTE) == status(client, upload, GIBIBYTE) == 413
    assert status(customer, "/api/v1/call-files/", GIBIBYTE) == 403
    assert status(clerk, "/api/v1/call-files/", 32 * GIBIBYTE) == 413
