"""The sidebar. It shows a page only to those whom that page would let in."""

from functools import cache, lru_cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import resolve, reverse

from carriers.models import Membership
from carriers.roles import RIGHTS, Right, Role
from common.tenancy import current
from common.web.links import link
from meetpoint.demo import cast
from meetpoint.demo.views import sample_period

MENU = {
    "": {"home": "Home"},
    "Usage": {
        "usage-files": "Call files",
        "suspense": "Suspense",
        "reconciliation": "Reconciliation",
        "calls": "Calls",
    },
    "Billing": {
        "bill-runs": "Bill runs",
        "invoices": "Invoices",
        "ledger": "Ledger",
    },
    "Money": {
        "ageing": "Balances",
        "payments": "Payments",
        "disputes": "Disputes",
        "adjustments": "Adjustments",
        "deposits": "Deposits",
    },
    "Analysis": {
        "analysis": "Reports",
        "analysis-assurance": "Revenue assurance",
        "analysis-what-if": "What if",
    },
    "Service": {
        "orders": "Orders",
        "services": "Services",
        "outages": "Outages",
        "charges": "One-time charges",
    },
    "Accounts": {
        "accounts": "Accounts",
        "reports": "Factor reports",
        "factors": "Factors",
        "factor-audits": "Factor audits",
        "contracts": "Contracts",
        "notices": "Notices",
    },
    "Tariffs": {"tariffs": "Tariffs", "filings": "Filings"},
    "Network": {
        "end-offices": "End offices",
        "trunk-groups": "Trunk groups",
        "usage-sources": "Sources",
    },
    "Settings": {
        "carrier-edit": "Carrier details",
        "mail": "Email",
        "people": "People",
        "colleagues": "Colleagues",
        "taxes": "Taxes",
        "voip-shares": "VoIP shares",
        "closed-days": "Closed days",
        "load": "Load spreadsheets",
        "tokens": "API tokens",
        "webhooks": "Webhooks",
        "exports": "Export all data",
    },
    "Activity": {"jobs": "Background work", "audit": "Audit trail"},
}
# Seldom needed, so closed unless the page is in them.
FOLDED = ("Network", "Settings", "Activity")


@cache
def _right_of(route: str) -> Right | None:
    view: Any = resolve(reverse(route, args=["any"])).func
    right: Right | None = view.view_class.right
    return right


def _menu(member: Membership, path: str) -> str:
    home, *urls = (link(route) for pages in MENU.values() for route in pages)
    above = (url for url in urls if path.startswith(url))
    return _drawn(home, member.role, max(above, key=len, default=home * (path == home)))


@lru_cache(maxsize=1024)
def _drawn(home: str, role: str, here: str) -> str:
    """`home` tells the carriers apart."""
    groups = []
    for title, pages in MENU.items():
        items = [
            {"label": label, "url": link(route), "here": link(route) == here}
            for route, label in pages.items()
            if _right_of(route) in RIGHTS[role]
        ]
        is_open = title not in FOLDED or any(item["here"] for item in items)
        groups += [{"title": title, "items": items, "is_open": is_open}] * bool(items)
    return render_to_string("meetpoint/menu.html", {"groups": groups})


def context(request: HttpRequest) -> dict[str, Any]:
    demo = {"demo_sign_ins": cast.SIGN_INS, "demo_password": cast.PASSWORD} if settings.DEMO else {}
    member = getattr(request, "member", None)
    # An error page is drawn after the carrier's scope has ended.
    if member is None or current().carrier_id is None:
        return demo
    memberships: list[Membership] = vars(request)["memberships"]
    return {
        **demo,
        "member": member,
        "other_memberships": [other for other in memberships if other != member],
        "may_add_carriers": any(each.role == Role.OWNER for each in memberships),
        "menu": lambda: _menu(member, request.path),
        "sample_period": lambda: sample_period(member.carrier),
    }
