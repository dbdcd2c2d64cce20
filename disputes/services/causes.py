"""Gives notice of disconnection for a cause other than an unpaid bill."""

from datetime import date

from billing.receivables import ledger
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO
from common.trade import Ground
from customers.models import Account
from disputes import dates
from disputes.models import Disconnection
from disputes.services import disconnections, grounds
from disputes.services.collecting import send_notice
from orders.services.catalog import OrderCatalog
from tariffs.terms import service as terms
from tariffs.terms.enforcement import DisconnectionForCause


def allowed_grounds(catalog: OrderCatalog) -> dict[Ground, int]:
    """Return each ground that the tariff allows, with its days of notice."""
    term = catalog.term(DisconnectionForCause) or DisconnectionForCause()
    days_by_ground = {ground: term.notice_days(ground) for ground in Ground}
    return {ground: days for ground, days in days_by_ground.items() if days is not None}


def give_notice_for_cause(
    account: Account,
    *,
    today: date,
    ground: str,
    cause: str,
    delivery: str,
    sent_on: date | None = None,
) -> Disconnection:
    """Give notice by letter. On a ground that needs no notice, service may be cut off at once."""
    account = ledger.lock_account(account.pk)
    catalog = OrderCatalog(account, today)
    day = sent_on or today
    notice_days = allowed_grounds(catalog).get(Ground(ground))
    if notice_days is None:
        raise Refused(f"{catalog.tariff.name} does not give that ground.", field="ground")
    if problem := grounds.find_missing_fact(catalog, ground):
        raise Refused(problem, field="ground")
    if notice_days:
        disconnections.validate_letter(catalog, delivery, day)
        earliest_on, workings = dates.earliest_disconnection(
            day,
            is_mailed=delivery != Disconnection.Delivery.SERVED,
            oldest_due_on=day,
            term=disconnections.policy_for_cause(catalog, ground, notice_days),
            delivery=catalog.term(terms.NoticeDelivery),
            closed_days=catalog.closed_days,
        )
    else:
        earliest_on = today
        workings = [("Notice", "The tariff requires none on this ground.")]
    _replace_pending_notice(account, earliest_on, today)

    citation = catalog.tariff.cite(DisconnectionForCause)
    notice = account.disconnections.create(
        ground=ground,
        cause=cause,
        amount=ZERO,
        debt_ids=[],
        delivery=delivery,
        sent_on=day,
        earliest_on=earliest_on,
        workings=[("Rule", f"{citation}."), *workings],
    )
    notice.letter = send_notice(
        account,
        "disconnection_for_cause",
        notice.occasion,
        f"Notice of disconnection on or after {long_date(earliest_on)}",
        notice.get_absolute_url(),
        notice=notice,
        tariff=citation,
    )
    notice.save(update_fields=["letter"])
    return notice


def _replace_pending_notice(account: Account, earliest_on: date, today: date) -> None:
    """Let a notice that takes effect sooner replace a pending one, so that fraud need not wait."""
    if other := disconnections.active_disconnection(account):
        if other.status != Disconnection.Status.NOTICED or other.earliest_on <= earliest_on:
            raise Refused(f"{other} is still in force.")
        disconnections.cancel(other, today=today, reason="Another notice takes its place.")
