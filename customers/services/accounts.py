"""Accounts and their factors."""

from collections.abc import Sequence
from contextlib import suppress

from django.db import transaction
from django.db.models import QuerySet

from carriers.models import Invitation, Membership
from carriers.services.carriers import lock_carrier
from common.db.records import (
    changed_fields,
    check,
    delete_unused,
    refuse_change_once_used,
    save_checked,
)
from common.errors import Refused
from common.tenancy import as_staff
from customers import signals
from customers.models import Account, Contact, Factor

ADDRESSES = ("email", "invoice_copies", "address", "notice_email", "notice_address")
MAX_CONTACTS = 20


def whole_codes(codes: Sequence[str]) -> list[str]:
    """CICs or OCNs, with the leading zeros that spreadsheets drop."""
    return sorted({code.zfill(4) if code.isdigit() else code.upper() for code in codes})


@transaction.atomic
def save_account(*, record: Account) -> None:
    """It takes over any account that was opened for one of its CICs and still has no address."""
    if changed_fields(record, "ban"):
        raise Refused("A BAN cannot change. Open another account instead.", field="ban")
    refuse_change_once_used(record, "state")
    record.cics, record.ocns = whole_codes(record.cics), whole_codes(record.ocns)
    lock_carrier()
    neighbours = Account.objects.filter(state=record.state).exclude(pk=record.pk)
    emptied = _take_cics(record, neighbours.filter(awaits_address=True))
    for field in ("cics", "ocns"):
        codes = getattr(record, field)
        if other := neighbours.filter(**{f"{field}__overlap": codes}).first():
            shared = " ".join(sorted({*codes} & {*getattr(other, field)}))
            raise Refused(f"{shared} already belongs to {other} in {record.state}.", field=field)
    save_checked(record, key_field="ban")
    for other in emptied:
        signals.merging.send(Account, account=other, into=record)
        # One that staff have given other records stays, with no CIC, so that none is lost.
        with suppress(Refused):
            delete_account(record=other)
    _confirm(record)


def _take_cics(record: Account, waiting: QuerySet[Account]) -> list[Account]:
    """Returns the accounts that are left with none."""
    losing = list(waiting.filter(cics__overlap=record.cics).select_for_update(no_key=True))
    for other in losing:
        other.cics = sorted({*other.cics} - {*record.cics})
        other.save(update_fields=["cics"])
    return [other for other in losing if not other.cics]


def _confirm(account: Account) -> None:
    if account.awaits_address and account.address:
        account.awaits_address = False
        account.save(update_fields=["awaits_address"])
        signals.address_given.send(Account, account=account)


def save_addresses(*, record: Account) -> None:
    """These fields alone, so that a customer's edit cannot undo one that staff just made."""
    check(record)
    record.save(update_fields=ADDRESSES)
    with as_staff():
        _confirm(record)


def save_contact(*, record: Contact) -> None:
    if record.gets_notices and not record.email:
        raise Refused("Give the address that notices are copied to.", field="email")
    if record.account.contacts.exclude(pk=record.pk).count() >= MAX_CONTACTS:
        raise Refused(f"An account has at most {MAX_CONTACTS} contacts.")
    save_checked(record)


def delete_account(*, record: Account) -> None:
    # Access is granted by BAN, so it would pass to the next account to take this one.
    for model in (Membership, Invitation):
        if holder := model.objects.filter(bans__contains=[record.ban]).first():
            raise Refused(f"{record} cannot be deleted while {holder.email} may see it.")
    delete_unused(record=record)


def refuse_unknown_bans(bans: Sequence[str]) -> None:
    known = Account.objects.filter(ban__in=bans).values_list("ban", flat=True)
    if unknown := sorted({*bans} - {*known}):
        raise Refused(f"There is no account {', '.join(unknown)}.", field="bans")


def save_factor(*, record: Factor) -> None:
    if changed_fields(record, "percent", "from_period"):
        record.source = ""
    save_checked(record, key_field="from_period")
