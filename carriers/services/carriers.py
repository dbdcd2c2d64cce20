"""A carrier, its network and its settings."""

import logging
from collections.abc import Callable
from datetime import date

from django.db import connection

from carriers.models import Carrier, ClosedDay, EndOffice, Membership, TrunkGroup, User, VoipShare
from carriers.roles import Role
from common.db.records import changed_fields, refuse_change_once_used, save_checked
from common.errors import Refused
from common.files import spellings
from common.tenancy import Scope, current_carrier_id, tenant_transaction

logger = logging.getLogger(__name__)


def find_carrier(slug: str) -> Carrier:
    if carrier := Carrier.objects.filter(slug=slug).first():
        return carrier
    known = ", ".join(Carrier.objects.values_list("slug", flat=True)) or "none yet"
    raise Refused(f"There is no carrier “{slug}”. Carriers here: {known}.")


def current_carrier() -> Carrier:
    return Carrier.objects.get(pk=current_carrier_id() or 0)


def at_every_carrier(*steps: Callable[[date], None]) -> None:
    """The scheduler's work. Each step is given the carrier's date."""
    for carrier in Carrier.objects.all():
        for step in steps:
            try:
                with tenant_transaction(carrier.scope("the scheduler")):
                    step(carrier.today())
            except Exception:
                # One carrier's fault must not stop another's clock.
                logger.exception("%s failed at %s", step.__name__, carrier.slug)


def lock_carrier() -> None:
    """Serialise a check that no constraint can make, until the transaction ends.

    Work that locks several accounts takes this first, as does any that needs both kinds of lock.
    """
    Carrier.objects.select_for_update(no_key=True).get(pk=current_carrier_id() or 0)


def create_carrier(*, carrier: Carrier, actor: str, owner: User | None = None) -> None:
    # Its first audit entry is written inside its own scope, so the id has to come first.
    with connection.cursor() as cursor:
        cursor.execute("SELECT nextval(pg_get_serial_sequence('carriers_carrier', 'id'))")
        carrier.pk = cursor.fetchone()[0]
    with tenant_transaction(carrier.scope(actor)):
        save_checked(carrier)
        if owner:
            Membership.objects.create(user=owner, email=owner.email, role=Role.OWNER)


def update_carrier(*, record: Carrier) -> None:
    if changed_fields(record, "slug"):
        raise Refused("A carrier's short name cannot change.", field="slug")
    save_checked(record)


def memberships_of(user: User) -> list[Membership]:
    with tenant_transaction(Scope(person_id=user.pk, bans=())):
        found = Membership.objects.filter(user=user).select_related("carrier")
        return list(found.order_by("carrier__name"))


def may_add_carriers(user: User, memberships: list[Membership] | None = None) -> bool:
    if memberships is None:
        memberships = memberships_of(user)
    return user.is_operator or any(member.role == Role.OWNER for member in memberships)


def save_end_office(*, record: EndOffice) -> None:
    # Calls already imported were matched by CLLI and classed by state.
    refuse_change_once_used(record, "clli", "state")
    for first, second in (("v", "h"), ("tandem_v", "tandem_h")):
        if (getattr(record, first) is None) != (getattr(record, second) is None):
            raise Refused("Give both V and H, or neither.", field=second)
    record.npa_nxx = sorted(set(record.npa_nxx))
    lock_carrier()
    others = EndOffice.objects.exclude(pk=record.pk)
    if other := others.filter(npa_nxx__overlap=record.npa_nxx).first():
        shared = " ".join(sorted({*other.npa_nxx} & {*record.npa_nxx}))
        raise Refused(f"{other} already serves {shared}.", field="npa_nxx")
    save_checked(record, key_field="clli")


def save_trunk_group(*, record: TrunkGroup) -> None:
    record.key = spellings.name_key(record.name) or record.name
    record.cic = spellings.code(record.cic) or record.cic
    save_checked(record, key_field="name")


def save_voip_share(*, record: VoipShare) -> None:
    save_checked(record, key_field="from_period")


def save_closed_day(*, record: ClosedDay) -> None:
    save_checked(record, key_field="day")
