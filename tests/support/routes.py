"""Lists who may use each route."""

import re
from contextlib import contextmanager

from django.db import transaction
from django.urls import URLResolver, get_resolver, reverse

NOBODY = set()
OWNER = {"owner"}
BILLERS = {"owner", "clerk"}
TARIFF_KEEPERS = {"owner", "tariff_admin"}
CUSTOMER = {"customer"}
REPORTERS = {*BILLERS, "customer"}
STAFF = {"owner", "clerk", "tariff_admin", "auditor"}
EVERYONE = {*STAFF, "customer"}
CONNECTORS = {"owner", "customer"}

REPORTS = (
    "revenue collected ageing disputes deposits taxes trial-balance journal assurance stimulation "
    "what-if"
)
ASKED_OF_ORDERS = (
    "order-cancel order-change-date order-change-design order-expedite order-accept-price"
)
DONE_TO_ORDERS = (
    "order-clarify order-price order-confirm order-reschedule order-ready order-complete "
    "order-price-cancellation order-dismiss order-merge order-give-address"
)
DONE_TO_DISPUTES = "dispute-charge-for-records dispute-reopen dispute-decide dispute-approve"
DONE_TO_BALANCES = (
    "receivable-use-credit receivable-request-deposit receivable-send-statement receivable-remind "
    "receivable-assign receivable-recall receivable-give-notice"
)


def _pages(who, kind, names):
    return dict.fromkeys(names.split(), (who, kind))


def _actions(who, kind, names):
    return dict.fromkeys(names.split(), (NOBODY, who, kind))


# Who may open each page, and the kind of record that its address names.
PAGES = {
    "account": (EVERYONE, "account"),
    "account-add": (BILLERS, None),
    "account-addresses": (REPORTERS, "account"),
    "account-delete": (BILLERS, "account"),
    "account-edit": (BILLERS, "account"),
    "account-reporting": (EVERYONE, "account"),
    "accounts": (EVERYONE, None),
    "audit": (STAFF, None),
    "bill-run": (STAFF, "run"),
    "bill-run-add": (BILLERS, None),
    "bill-run-issue": (BILLERS, "run"),
    "bill-runs": (STAFF, None),
    "calls": (EVERYONE, None),
    "carrier-edit": (OWNER, None),
    "closed-day-add": (BILLERS, None),
    "closed-day-delete": (BILLERS, "closed day"),
    "closed-day-edit": (BILLERS, "closed day"),
    "closed-days": (STAFF, None),
    "colleague-invite": (CUSTOMER, None),
    "colleague-remove": (CUSTOMER, "colleague"),
    "colleague-withdraw": (CUSTOMER, "colleague invitation"),
    "colleagues": (CUSTOMER, None),
    "contact-add": (REPORTERS, None),
    "contact-delete": (REPORTERS, "contact"),
    "contact-edit": (REPORTERS, "contact"),
    "contract-add": (BILLERS, None),
    "contract-delete": (BILLERS, "contract"),
    "contract-edit": (BILLERS, "contract"),
    "contracts": (EVERYONE, None),
    "data-request": (EVERYONE, "request"),
    "data-request-add": (BILLERS, "account"),
    "data-request-answer": (REPORTERS, "request"),
    "data-request-withdraw": (BILLERS, "request"),
    "demo-sample": (BILLERS, None),
    "discard-rule-add": (BILLERS, None),
    "discard-rule-delete": (BILLERS, "rule"),
    "document": (EVERYONE, "document"),
    "draft-page": (STAFF, "draft page"),
    "draft-page-add": (TARIFF_KEEPERS, "draft"),
    "draft-page-again": (TARIFF_KEEPERS, "draft page"),
    "draft-page-delete": (TARIFF_KEEPERS, "draft page"),
    "draft-page-edit": (TARIFF_KEEPERS, "draft page"),
    "draft-page-keep": (TARIFF_KEEPERS, "draft page"),
    "end-office-add": (BILLERS, None),
    "end-office-delete": (BILLERS, "end office"),
    "end-office-edit": (BILLERS, "end office"),
    "end-offices": (STAFF, None),
    "factor-add": (BILLERS, None),
    "factor-audit": (EVERYONE, "factor audit"),
    "factor-audit-add": (BILLERS, "account"),
    "factor-audit-cancel": (BILLERS, "factor audit"),
    "factor-audit-post": (BILLERS, "factor audit"),
    "factor-audit-records": (REPORTERS, "factor audit"),
    "factor-audit-result": (BILLERS, "factor audit"),
    "factor-audits": (EVERYONE, None),
    "factor-delete": (BILLERS, "factor"),
    "factor-edit": (BILLERS, "factor"),
    "factors": (EVERYONE, None),
    "filing": (EVERYONE, "filing"),
    "filing-add": (TARIFF_KEEPERS, None),
    "filing-delete": (TARIFF_KEEPERS, "draft"),
    "filing-edit": (TARIFF_KEEPERS, "draft"),
    "filing-file": (TARIFF_KEEPERS, "draft"),
    "filing-package": (EVERYONE, "filing"),
    "filing-reject": (TARIFF_KEEPERS, "filing"),
    "filing-withdraw": (TARIFF_KEEPERS, "filing"),
    "filings": (EVERYONE, None),
    "home": (EVERYONE, None),
    "invitation-withdraw": (OWNER, "invitation"),
    "invoice": (EVERYONE, "invoice"),
    "invoice-download": (EVERYONE, "invoice"),
    "invoice-line": (EVERYONE, "line"),
    "invoice-line-calls": (EVERYONE, "line"),
    "invoices": (EVERYONE, None),
    "item-add": (TARIFF_KEEPERS, "draft page"),
    "item-delete": (TARIFF_KEEPERS, "rate"),
    "item-edit": (TARIFF_KEEPERS, "rate"),
    "item-shift": (TARIFF_KEEPERS, "rate"),
    "item-symbol": (TARIFF_KEEPERS, "rate"),
    "job": (STAFF, "job"),
    "job-progress": (STAFF, "job"),
    "job-retry": (BILLERS, "job"),
    "jobs": (STAFF, None),
    "ledger": (STAFF, None),
    "load": (BILLERS, None),
    "mapping-add": (BILLERS, None),
    "mapping-delete": (BILLERS, "mapping"),
    "mapping-edit": (BILLERS, "mapping"),
    "mapping-start": (BILLERS, None),
    "mappings": (STAFF, None),
    "notice": (EVERYONE, "notice"),
    "notices": (EVERYONE, None),
    "people": (OWNER, None),
    "person-edit": (OWNER, "person"),
    "person-invite": (OWNER, None),
    "person-remove": (OWNER, "person"),
    "rate-step": (TARIFF_KEEPERS, "rate"),
    "reconciliation": (STAFF, None),
    "report": (EVERYONE, "report"),
    "report-accept": (BILLERS, "report"),
    "report-add": (REPORTERS, "account"),
    "report-receipt": (EVERYONE, "report"),
    "report-reject": (BILLERS, "report"),
    "report-upload": (REPORTERS, None),
    "report-withdraw": (REPORTERS, "report"),
    "reports": (EVERYONE, None),
    "revenue-effect": (STAFF, "draft"),
    "suspense": (STAFF, None),
    "suspense-discard": (BILLERS, None),
    "suspense-release": (BILLERS, None),
    "tariff": (EVERYONE, "tariff"),
    "tariff-add": (TARIFF_KEEPERS, None),
    "tariff-delete": (TARIFF_KEEPERS, "tariff"),
    "tariff-edit": (TARIFF_KEEPERS, "tariff"),
    "tariff-page": (EVERYONE, "page"),
    "tariff-pdf": (EVERYONE, "tariff"),
    "tariff-start": (TARIFF_KEEPERS, None),
    "tariffs": (EVERYONE, None),
    "token-add": (EVERYONE, None),
    "token-revoke": (EVERYONE, "token"),
    "tokens": (EVERYONE, None),
    "trunk-group-add": (BILLERS, None),
    "trunk-group-delete": (BILLERS, "trunk group"),
    "trunk-group-edit": (BILLERS, "trunk group"),
    "trunk-groups": (STAFF, None),
    "usage-file": (STAFF, "call file"),
    "usage-file-again": (BILLERS, "call file"),
    "usage-file-discarded": (STAFF, "call file"),
    "usage-file-original": (STAFF, "call file"),
    "usage-file-restore": (BILLERS, "call file"),
    "usage-file-suspended": (STAFF, "call file"),
    "usage-file-withdraw": (BILLERS, "call file"),
    "usage-files": (STAFF, None),
    "usage-source": (STAFF, "source"),
    "usage-source-add": (BILLERS, None),
    "usage-source-delete": (BILLERS, "source"),
    "usage-source-edit": (BILLERS, "source"),
    "usage-sources": (STAFF, None),
    "usage-upload": (BILLERS, None),
    "verify": (STAFF, None),
    "voip-share-add": (BILLERS, None),
    "voip-share-delete": (BILLERS, "voip share"),
    "voip-share-edit": (BILLERS, "voip share"),
    "voip-shares": (STAFF, None),
    **_pages(BILLERS, None, "charge-add presubscription service-add"),
    **_pages(EVERYONE, None, "charges orders outages services"),
    **_pages(REPORTERS, None, "order-start outage-add"),
    **_pages(EVERYONE, "order", "order order-confirmation"),
    **_pages(REPORTERS, "order", f"order-answer {ASKED_OF_ORDERS}"),
    **_pages(BILLERS, "order", DONE_TO_ORDERS),
    **_pages(BILLERS, "service", "service-edit service-delete"),
    "charge": (EVERYONE, "charge"),
    "charge-withdraw": (BILLERS, "charge"),
    "notice-letter": (EVERYONE, "notice"),
    "order-add": (REPORTERS, "account"),
    "outage": (EVERYONE, "outage"),
    "outage-ask-credit": (REPORTERS, "outage"),
    "outage-restore": (BILLERS, "outage"),
    "service": (EVERYONE, "service"),
    **_pages(STAFF, None, "adjustments bank-files payments taxes"),
    **_pages(EVERYONE, None, "ageing deposits disconnections disputes exemptions"),
    **_pages(BILLERS, None, "adjustment-add bank-file-add exemption-add payment-add tax-add"),
    **_pages(EVERYONE, "account", "receivable statement"),
    **_pages(BILLERS, "account", DONE_TO_BALANCES),
    **_pages(BILLERS, "adjustment", "adjustment-approve adjustment-reject adjustment-reverse"),
    **_pages(STAFF, "bank file", "bank-file bank-file-original"),
    **_pages(BILLERS, "deposit", "deposit-withdraw deposit-receive deposit-undo deposit-review"),
    **_pages(BILLERS, "deposit", "deposit-apply deposit-refund"),
    **_pages(BILLERS, "disconnection", "disconnection-cancel disconnection-disconnect"),
    **_pages(REPORTERS, "dispute", "dispute-withdraw dispute-write"),
    **_pages(BILLERS, "dispute", DONE_TO_DISPUTES),
    **_pages(BILLERS, "exemption", "exemption-edit exemption-delete"),
    **_pages(BILLERS, "payment", "payment-void payment-return payment-unapply payment-apply"),
    **_pages(BILLERS, "tax", "tax-edit tax-delete"),
    "adjustment": (STAFF, "adjustment"),
    "deposit": (EVERYONE, "deposit"),
    "disconnection": (EVERYONE, "disconnection"),
    "disconnection-restore": (BILLERS, "disconnection"),
    "dispute": (EVERYONE, "dispute"),
    "dispute-add": (REPORTERS, "invoice"),
    "dispute-upload": (REPORTERS, None),
    "evidence": (EVERYONE, "evidence"),
    "invoice-line-waive": (BILLERS, "line"),
    "payment": (STAFF, "payment"),
    "payment-undo-return": (BILLERS, "payment"),
    "payment-send-back": (BILLERS, "payment"),
    **{f"analysis-{name}": (STAFF, None) for name in REPORTS.split()},
    **_pages(BILLERS, None, "account-codes bill-schedule"),
    **_pages(OWNER, None, "exports export-add"),
    **_pages(CONNECTORS, None, "webhooks webhook-add webhook-messages"),
    **_pages(CONNECTORS, "webhook", "webhook webhook-edit webhook-delete webhook-test"),
    **_pages(CONNECTORS, "webhook", "webhook-replay webhook-change-secret webhook-take-over"),
    **_pages(CONNECTORS, "message", "webhook-message webhook-message-replay"),
    "analysis": (STAFF, None),
    "export-file": (OWNER, "export"),
    "search": (EVERYONE, None),
    "invoice-void": (BILLERS, "invoice"),
    "invoice-send-again": (BILLERS, "invoice"),
    "notice-send-again": (BILLERS, "notice"),
    "mail": (OWNER, None),
    "approvals": (STAFF, None),
    "approval": (STAFF, "approval"),
    **_pages(BILLERS, "approval", "approval-approve approval-reject"),
    "month-closings": (STAFF, None),
    **_pages(OWNER, None, "month-close month-reopen"),
}

# By the first word of the route's name: who may read, who may write, and the kind of record.
API = {
    "account": (EVERYONE, BILLERS, "account"),
    "api-addresses": (EVERYONE, REPORTERS, "account"),
    "api-calls": (EVERYONE, NOBODY, None),
    "api-calls-csv": (EVERYONE, NOBODY, None),
    "api-carrier": (EVERYONE, OWNER, None),
    "api-mail": (STAFF, NOBODY, None),
    "api-mail-test": (NOBODY, OWNER, None),
    "api-load": (NOBODY, BILLERS, None),
    "api-reconciliation": (STAFF, NOBODY, None),
    "api-release": (NOBODY, BILLERS, None),
    "api-reporting": (EVERYONE, NOBODY, "account"),
    "api-revenue": (STAFF, NOBODY, "draft"),
    "api-suspense": (STAFF, NOBODY, None),
    "api-templates": (STAFF, NOBODY, None),
    "api-term-kinds": (STAFF, NOBODY, None),
    "api-verification": (STAFF, NOBODY, None),
    "apitoken": (EVERYONE, EVERYONE, "token"),
    "auditentry": (STAFF, NOBODY, "audit entry"),
    "billrun": (STAFF, BILLERS, "run"),
    "closedday": (STAFF, BILLERS, "closed day"),
    "colleague": (CUSTOMER, CUSTOMER, "colleague"),
    "colleagueinvitation": (CUSTOMER, CUSTOMER, "colleague invitation"),
    "contact": (EVERYONE, REPORTERS, "contact"),
    "contractprice": (EVERYONE, BILLERS, "contract"),
    "datarequest": (EVERYONE, BILLERS, "request"),
    "datarequest-send-data": (NOBODY, REPORTERS, "request"),
    "discard": (STAFF, BILLERS, "discard"),
    "discardrule": (STAFF, BILLERS, "rule"),
    "document": (EVERYONE, NOBODY, "document"),
    "endoffice": (STAFF, BILLERS, "end office"),
    "factor": (EVERYONE, BILLERS, "factor"),
    "factoraudit": (EVERYONE, BILLERS, "factor audit"),
    "factoraudit-outcome": (EVERYONE, NOBODY, "posted audit"),
    "factoraudit-records": (NOBODY, REPORTERS, "factor audit"),
    "filing": (EVERYONE, TARIFF_KEEPERS, "filing"),
    "filing-checks": (STAFF, NOBODY, "draft"),
    "filingpage": (STAFF, TARIFF_KEEPERS, "draft page"),
    "invitation": (OWNER, OWNER, "invitation"),
    "invoice": (EVERYONE, NOBODY, "invoice"),
    "invoice-void": (NOBODY, BILLERS, "invoice"),
    "approval": (STAFF, BILLERS, "approval"),
    "monthclosing": (STAFF, OWNER, "month closing"),
    "invoice-send-again": (NOBODY, BILLERS, "invoice"),
    "notice-send-again": (NOBODY, BILLERS, "notice"),
    "invoicesummary": (EVERYONE, NOBODY, "invoice"),
    "invoiceline": (EVERYONE, BILLERS, "line"),
    "job": (STAFF, BILLERS, "job"),
    "ledgerentry": (STAFF, NOBODY, "ledger entry"),
    "mapping": (STAFF, BILLERS, "mapping"),
    "membership": (OWNER, OWNER, "person"),
    "notice": (EVERYONE, NOBODY, "notice"),
    "pagerevision": (EVERYONE, NOBODY, "page"),
    "paragraph": (STAFF, TARIFF_KEEPERS, "paragraph"),
    "rate": (STAFF, TARIFF_KEEPERS, "rate"),
    "report": (EVERYONE, REPORTERS, "report"),
    "report-accept": (NOBODY, BILLERS, "report"),
    "report-reject": (NOBODY, BILLERS, "report"),
    "report-review": (STAFF, NOBODY, "report"),
    "tariff": (EVERYONE, TARIFF_KEEPERS, "tariff"),
    "tariff-caps": (STAFF, NOBODY, "tariff"),
    "term": (STAFF, TARIFF_KEEPERS, "term"),
    "trunkgroup": (STAFF, BILLERS, "trunk group"),
    "usagefile": (STAFF, BILLERS, "call file"),
    "usagesource": (STAFF, BILLERS, "source"),
    "voipshare": (STAFF, BILLERS, "voip share"),
    "api-catalog": (EVERYONE, NOBODY, "account"),
    "onetimecharge": (EVERYONE, BILLERS, "charge"),
    "order": (EVERYONE, REPORTERS, "order"),
    **_actions(BILLERS, "order", f"order-presubscription {DONE_TO_ORDERS}"),
    "outage": (EVERYONE, REPORTERS, "outage"),
    "outage-restore": (NOBODY, BILLERS, "outage"),
    "service": (EVERYONE, BILLERS, "service"),
    "adjustment": (STAFF, BILLERS, "adjustment"),
    "bankfile": (STAFF, BILLERS, "bank file"),
    "deposit": (EVERYONE, BILLERS, "deposit"),
    "disconnection": (EVERYONE, BILLERS, "disconnection"),
    "dispute": (EVERYONE, REPORTERS, "dispute"),
    "dispute-rerating": (STAFF, NOBODY, "dispute"),
    **_actions(BILLERS, "dispute", DONE_TO_DISPUTES),
    "evidence": (EVERYONE, NOBODY, "evidence"),
    "payment": (STAFF, BILLERS, "payment"),
    "receivable": (EVERYONE, BILLERS, "account"),
    "tax": (STAFF, BILLERS, "tax"),
    "taxexemption": (EVERYONE, BILLERS, "exemption"),
    **{f"api-analysis-{name}": (STAFF, NOBODY, None) for name in REPORTS.split()},
    "api-account-codes": (STAFF, BILLERS, None),
    "api-carriers": (NOBODY, OWNER, None),
    "api-month": (STAFF, NOBODY, None),
    "api-schedule": (STAFF, BILLERS, None),
    "api-search": (EVERYONE, NOBODY, None),
    "api-to-do": (EVERYONE, NOBODY, None),
    "export": (OWNER, OWNER, "export"),
    "webhook": (CONNECTORS, CONNECTORS, "webhook"),
    "webhookmessage": (CONNECTORS, CONNECTORS, "message"),
}

# These belong to no role. test_people.py, tests/e2e/api and test_public_site.py cover them.
OUTSIDE = {
    "start",
    "healthz",
    "livez",
    "readyz",
    "metrics",
    "first-run",
    "carrier-add",
    "join",
    "token-review",
    "public-tariffs",
    "public-tariff",
    "public-tariff-pdf",
    "public-filing",
    "public-package",
    "public-page",
    "api-schema",
    "api-docs",
    "api-not-found",
    "api-first-run",
    "account_login",
    "account_logout",
    "account_inactive",
    "account_change_password",
    "account_reauthenticate",
    "mfa_index",
    "mfa_authenticate",
    "mfa_reauthenticate",
    "mfa_activate_totp",
    "mfa_deactivate_totp",
    "mfa_view_recovery_codes",
    "mfa_generate_recovery_codes",
    "mfa_download_recovery_codes",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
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
    values |= {"change": "new", "item": "rate", "factor": "piu"}
    return reverse(
        pattern.name, kwargs={n: values[n] for n in re.findall(r"<(?:\w+:)?(\w+)>", path)}
    )


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
