"""Validates, saves and deletes taxes and tax exemptions."""

from billing.models import InvoiceLine, Tax, TaxExemption
from carriers.models import EndOffice
from carriers.services.carriers import lock_carrier
from common.db.records import changed_fields, validate_and_save
from common.errors import Refused


def _check_days(record: Tax | TaxExemption) -> None:
    if record.last_day and record.last_day < record.first_day:
        raise Refused("The last day is before the first day.", field="last_day")


def _is_billed(tax: Tax) -> bool:
    return InvoiceLine.objects.filter(occasion=tax.occasion, invoice__status="issued").exists()


def save_tax(*, record: Tax) -> None:
    _check_days(record)
    lock_carrier()
    if changed_fields(record, "state") and _is_billed(record):
        raise Refused("This cannot be changed, because the tax has been billed.", field="state")
    same_place = {"state": record.state, "locality__iexact": record.locality}
    if record.locality and not EndOffice.objects.filter(**same_place).exists():
        raise Refused("No end office in that state has this locality.", field="locality")
    for other in Tax.objects.filter(name__iexact=record.name, **same_place).exclude(pk=record.pk):
        if other.holds(record.first_day) or record.holds(other.first_day):
            raise Refused(f"{other} already has a rate on some of these days. End that rate first.")
    validate_and_save(record)


def delete_tax(*, record: Tax) -> None:
    if _is_billed(record):
        raise Refused(f"{record} has been billed. Set a last day or a rate of 0 instead.")
    record.delete()


def save_exemption(*, record: TaxExemption) -> None:
    _check_days(record)
    taxes = Tax.objects.filter(state=record.account.state, name__iexact=record.tax_name)
    if record.tax_name and not taxes.exists():
        raise Refused("The account's state has no tax of this name.", field="tax_name")
    validate_and_save(record)
