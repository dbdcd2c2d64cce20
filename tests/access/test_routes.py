"""Every route against every role. A route that is not in these tables fails the first test."""

import re
from contextlib import contextmanager

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.access.furnished import furnished

NOBODY = set()
OWNER = {"owner"}
BILLERS = {"owner", "clerk"}
TARIFF_KEEPERS = {"owner", "tariff_admin"}
STAFF = {"owner", "clerk", "tariff_admin", "auditor"}
EVERYONE = {*STAFF, "customer"}

# Who may open each page, and the kind of record that its address names.
PAGES = {
    "home": (EVERYONE, None),
    "account": (EVERYONE, "account"),
    "account-add": (BILLERS, None),
    "account-delete": (BILLERS, "account"),
    "account-edit": (BILLERS, "account"),
    "accounts": (EVERYONE, None),
    "audit": (STAFF, None),
    "bill-run": (STAFF, "run"),
    "bill-run-add": (BILLERS, None),
    "bill-run-issue": (BILLERS, "run"),
    "bill-runs": (STAFF, None),
    "carrier-edit": (OWNER, None),
    "closed-day-add": (BILLERS, None),
    "closed-day-delete": (BILLERS, "closed day"),
    "closed-day-edit": (BILLERS, "closed day"),
    "closed-days": (STAFF, None),
    "demo-sample": (BILLERS, None),
    "end-office-add": (BILLERS, None),
    "end-office-delete": (BILLERS, "end office"),
    "end-office-edit": (BILLERS, "end office"),
    "end-offices": (STAFF, None),
    "factor-add": (BILLERS, None),
    "factor-delete": (BILLERS, "factor"),
    "factor-edit": (BILLERS, "factor"),
    "factors": (EVERYONE, None),
    "invitation-withdraw": (OWNER, "invitation"),
    "invoice": (EVERYONE, "invoice"),
    "invoice-download": (EVERYONE, "invoice"),
    "invoice-line": (EVERYONE, "line"),
    "invoices": (EVERYONE, None),
    "job": (STAFF, "job"),
    "job-progress": (STAFF, "job"),
    "job-retry": (BILLERS, "job"),
    "jobs": (STAFF, None),
    "ledger": (STAFF, None),
    "load": (BILLERS, None),
    "people": (OWNER, None),
    "person-edit": (OWNER, "person"),
    "person-invite": (OWNER, None),
    "person-remove": (OWNER, "person"),
    "tariff": (EVERYONE, "tariff"),
    "tariff-add": (TARIFF_KEEPERS, None),
    "tariff-page": (EVERYONE, "page"),
    "tariffs": (EVERYONE, None),
    "token-add": (EVERYONE, None),
    "token-revoke": (EVERYONE, "token"),
    "tokens": (EVERYONE, None),
    "usage-file": (STAFF, "call file"),
    "usage-file-original": (STAFF, "call file"),
    "usage-file-suspended": (STAFF, "call file"),
    "usage-files": (STAFF, None),
    "usage-upload": (BILLERS, None),
    "verify": (STAFF, None),
    "voip-share-add": (BILLERS, None),
    "voip-share-delete": (BILLERS, "voip share"),
    "voip-share-edit": (BILLERS, "voip share"),
    "voip-shares": (STAFF, None),
}

# By the first word of the route's name: who may read, who may write, and the kind of record.
API = {
    "account": (EVERYONE, BILLERS, "account"),
    "api-carrier": (EVERYONE, OWNER, None),
    "api-load": (NOBODY, BILLERS, None),
    "api-templates": (STAFF, NOBODY, None),
    "api-verification": (STAFF, NOBODY, None),
    "apitoken": (EVERYONE, EVERYONE, "token"),
    "auditentry": (STAFF, NOBODY, "audit entry"),
    "billrun": (STAFF, BILLERS, "run"),
    "closedday": (STAFF, BILLERS, "closed day"),
    "endoffice": (STAFF, BILLERS, "end office"),
    "factor": (EVERYONE, BILLERS, "factor"),
    "invitation": (OWNER, OWNER, "invitation"),
    "invoice": (EVERYONE, NOBODY, "invoice"),
    "invoiceline": (EVERYONE, NOBODY, "line"),
    "job": (STAFF, BILLERS, "job"),
    "ledgerentry": (STAFF, NOBODY, "ledger entry"),
    "membership": (OWNER, OWNER, "person"),
    "pagerevision": (EVERYONE, NOBODY, "page"),
    "tariff": (EVERYONE, TARIFF_KEEPERS, "tariff"),
    "usagefile": (STAFF, BILLERS, "call file"),
    "voipshare": (STAFF, BILLERS, "voip share"),
}

# These belong to no role. test_people.py and test_api.py cover them.
OUTSIDE = {
    *("start", "healthz", "first-run", "carrier-add", "join"),
    *("api-schema", "api-docs", "api-not-found"),
    *("account_login", "account_logout", "account_inactive", "account_change_password"),
    *("account_reset_password", "account_reset_password_done"),
    *("account_reset_password_from_key", "account_reset_password_from_key_done"),
}


def walk(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from walk(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield prefix + str(pattern.pattern), pattern


ROUTES = [route for route in walk(get_resolver().url_patterns) if route[1].name not in OUTSIDE]


def rule(path, pattern):
    if path.startswith("api/"):
        return API.get(pattern.name) or API.get(pattern.name.split("-")[0])
    who, kind = PAGES[pattern.name]
    return who, who, kind


def methods(pattern):
    view = pattern.callback
    view_class = getattr(view, "cls", None) or view.view_class
    offered = getattr(view, "actions", None) or dir(view_class)
    every = ("get", "post", "put", "patch", "delete")
    return [each for each in every if each in offered and each in view_class.http_method_names]


def address(path, pattern, slug, record):
    values = {"carrier": slug, "pk": record and record.pk, "kind": "pdf"}
    return reverse(
        pattern.name, kwargs={n: values[n] for n in re.findall(r"<(?:\w+:)?(\w+)>", path)}
    )


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def ask(client, method, url):
    with undone():
        response = getattr(client, method)(url)
        if response.streaming:
            list(response.streaming_content)
    return response


def test_every_route_is_in_a_table():
    assert [path for path, pattern in ROUTES if not rule(path, pattern)] == []
    assert {pattern.name for path, pattern in ROUTES if path.startswith("c/")} == set(PAGES)


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_every_route_for(role, db):
    ours, theirs = furnished("ours"), furnished("theirs")
    clients = {False: ours.browser(role), True: ours.api(role)}
    wrong = []

    def expect(statuses, method, url):
        status = ask(clients[url.startswith("/api/")], method, url).status_code
        if status not in statuses:
            wrong.append((method, url, status, statuses))

    for path, pattern in ROUTES:
        readers, writers, kind = rule(path, pattern)
        names_record = "pk>" in path
        for method in methods(pattern):
            own = address(path, pattern, "ours", ours.records.get(kind))
            if path.startswith("c/"):
                expect({404}, method, address(path, pattern, "theirs", theirs.records.get(kind)))
            if role not in (readers if method == "get" else writers):
                expect({403}, method, own)
                continue
            # Only an owner has anyone else's tokens, and only the demo has a sample.
            others_token = names_record and kind == "token" and role != "owner"
            if others_token or pattern.name == "demo-sample":
                expect({404}, method, own)
            else:
                # A write is sent with no body, so it may also be told what it lacks.
                expect({200} if method == "get" else {200, 202, 204, 302, 400}, method, own)
            if names_record:
                unseen = ours.hidden.get(kind, []) if role == "customer" else []
                for record in (theirs.records[kind], *unseen):
                    expect({404}, method, address(path, pattern, "ours", record))
    assert wrong == []


def test_every_route_turns_away_a_stranger(db):
    ours = furnished("ours")
    for path, pattern in ROUTES:
        url = address(path, pattern, "ours", ours.records.get(rule(path, pattern)[2]))
        for method in methods(pattern):
            response = ask(Client(), method, url)
            if path.startswith("api/"):
                assert response.status_code == 401, url
            else:
                assert response.url == f"/sign-in/?next={url}"


@pytest.mark.parametrize("role", ["owner", "customer"])
def test_no_list_or_export_shows_what_is_not_the_readers(role, db):
    ours, theirs = furnished("ours"), furnished("theirs")
    theirs.change(theirs.account, name="Theirs")
    browser, api = ours.browser(role), ours.api(role)
    private = [b"theirs", *([b"ban2", b"another"] if role == "customer" else [])]

    for path, pattern in ROUTES:
        if "pk>" not in path and "get" in methods(pattern):
            client = api if path.startswith("api/") else browser
            for query in ("", "?export=csv"):
                page = client.get(address(path, pattern, "ours", None) + query).content.lower()
                assert [word for word in private if word in page] == [], path
