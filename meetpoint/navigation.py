"""The sidebar. It shows a page only to those whom that page would let in."""

from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import resolve, reverse

from carriers.models import Membership
from carriers.roles import Right, Role
from common.links import link
from common.tenancy import current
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
    "Service": {
        "orders": "Orders",
        "services": "Services",
        "outages": "Outages",
        "charges": "One-time charges",
    },
    "Accounts": {
        "accounts": "Accounts",
        "reports": "Reports",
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
        "people": "People",
        "colleagues": "Colleagues",
        "taxes": "Taxes",
        "voip-shares": "VoIP shares",
        "closed-days": "Closed days",
        "load": "Load spreadsheets",
        "tokens": "API tokens",
    },
    "Activity": {"jobs": "Background work", "audit": "Audit trail"},
}


@cache
def _right_of(route: str) -> Right | None:
    view: Any = resolve(reverse(route, args=["any"])).func
    right: Right | None = view.view_class.right
    return right


def _menu(member: Membership, path: str) -> list[tuple[str, list[dict[str, Any]]]]:
    def item(route: str, label: str) -> dict[str, Any]:
        url = link(route)
        here = path == url if route == "home" else path.startswith(url)
        return {"label": label, "url": url, "here": here, "open": member.may(_right_of(route))}

    groups = [
        (title, [each for each in (item(*page) for page in pages.items()) if each["open"]])
        for title, pages in MENU.items()
    ]
    return [(title, items) for title, items in groups if items]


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
