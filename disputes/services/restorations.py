"""Restores service after a disconnection, and charges what the tariff says that costs."""

from datetime import date
from decimal import Decimal

from billing.inventory import circuits
from billing.invoicing import one_time_charges
from billing.models import Deposit, Service
from common.errors import Refused
from common.money import ZERO, dollars
from common.trade import Ground
from disputes.models import Disconnection
from disputes.services import disconnections
from orders.services.catalog import OrderCatalog
from payments.services import arrears
from tariffs.terms import service as terms
from tariffs.terms.enforcement import DisconnectionForCause


def owes_fraud_loss(notice: Disconnection, catalog: OrderCatalog) -> bool:
    term = catalog.term(DisconnectionForCause)
    return notice.ground == Ground.FRAUD and term is not None and term.fraud_loss_owed


def restore(
    notice: Disconnection,
    *,
    today: date,
    cost: Decimal | None = None,
    fraud_loss: Decimal | None = None,
    was_mistake: bool = False,
) -> None:
    """Restore service once its cause is gone, and charge the tariff's fee for it.

    `cost` is the carrier's cost or its connection charge, under a tariff that charges one. Nothing
    is required or charged if the disconnection was the carrier's mistake.
    """
    account = disconnections.lock_with_status(notice, Disconnection.Status.DISCONNECTED)
    catalog = OrderCatalog(account, today)
    term = catalog.term(terms.Restoration)
    if was_mistake and (cost or fraud_loss):
        raise Refused("Nothing can be charged for your own mistake.", field="was_mistake")
    if not was_mistake:
        _require_payment(notice, today)
        _charge_restoration_fee(notice, catalog, term, cost)
        _charge_fraud_loss(notice, catalog, fraud_loss)
    for service in circuits.active_services(today).filter(account=account):
        if service.latest.quantity:
            continue
        circuits.change_quantity_and_piu(
            service, from_day=today, quantity=service.last_quantity, piu=service.latest.piu
        )
        if term and term.charge == "installation" and not was_mistake:
            _charge_installation(notice, catalog, service)
    account.disconnected_on = None
    account.save(update_fields=["disconnected_on"])
    if was_mistake:
        reason = "The disconnection was our mistake, so there is no charge for restoring service."
    elif notice.is_for_non_payment:
        reason = "The overdue balance has been paid."
    else:
        reason = "The cause has been corrected."
    disconnections.close(
        notice, Disconnection.Status.RESTORED, today, reason, "Your service is restored"
    )


def _require_payment(notice: Disconnection, today: date) -> None:
    account = notice.account
    owed = arrears.overdue_total(arrears.overdue_items(account, today))
    if owed and notice.is_for_non_payment:
        raise Refused(f"{dollars(owed)} is still overdue.")
    if deposit := account.deposits.filter(status=Deposit.Status.REQUESTED).first():
        raise Refused(f"{deposit} has not been received. Receive it, or withdraw the request.")


def _charge_installation(notice: Disconnection, catalog: OrderCatalog, service: Service) -> None:
    piu = circuits.piu_on(service, catalog.prices, catalog.today)
    for item in catalog.installation_items(service.element, service.last_quantity, piu):
        one_time_charges.charge_item(
            notice.account,
            item,
            day=catalog.today,
            at=service.end_office,
            occasion=notice.occasion,
            note=f"restoring {service.reference}",
        )


def _charge_fraud_loss(notice: Disconnection, catalog: OrderCatalog, loss: Decimal | None) -> None:
    if not loss:
        return
    if not owes_fraud_loss(notice, catalog):
        raise Refused("The tariff does not charge a loss on this ground.", field="fraud_loss")
    one_time_charges.charge_fee(
        notice.account,
        element="fraud_loss",
        description="Estimated loss from fraudulent use",
        amount=loss,
        day=catalog.today,
        occasion=notice.occasion,
        citation=catalog.tariff.citation(DisconnectionForCause),
    )


def _charge_restoration_fee(
    notice: Disconnection,
    catalog: OrderCatalog,
    term: terms.Restoration | None,
    cost: Decimal | None,
) -> None:
    if cost is not None and not (term and term.charge in ("cost", "connection")):
        raise Refused("The tariff does not charge a cost for restoring service.", field="cost")
    if term is None:
        return
    if term.charge == "connection" and cost is None and not term.minimum:
        raise Refused("Enter the connection charge, or 0.", field="cost")
    amount = max(term.minimum, cost or ZERO)
    if amount:
        one_time_charges.charge_fee(
            notice.account,
            element="restoration",
            description="Restoration of service",
            amount=amount,
            day=catalog.today,
            occasion=notice.occasion,
            citation=catalog.tariff.citation(terms.Restoration),
            workings=[("Rule", term.text)],
        )
