"""A customer's own people: those who see none but accounts that it sees itself."""

from collections.abc import Sequence
from datetime import datetime

from carriers.models import Invitation, Membership, User
from carriers.roles import Role
from carriers.users import people
from common.errors import Refused
from common.tenancy import as_staff

MAX_OPEN_INVITATIONS = 20


def colleagues_of(member: Membership) -> list[Membership]:
    with as_staff():
        found = Membership.objects.filter(role=Role.CUSTOMER, bans__contained_by=member.bans)
        return list(found.exclude(user__kind=User.Kind.PROGRAM))


def invitations_of(member: Membership) -> list[Invitation]:
    with as_staff():
        return list(Invitation.objects.filter(role=Role.CUSTOMER, bans__contained_by=member.bans))


def invite(*, member: Membership, email: str, bans: Sequence[str], now: datetime) -> Invitation:
    email = email.lower()
    if not set(bans) <= set(member.bans):
        raise Refused("You can share only accounts that you see yourself.", field="bans")
    waiting = invitations_of(member)
    if len(waiting) >= MAX_OPEN_INVITATIONS:
        raise Refused(f"{MAX_OPEN_INVITATIONS} invitations are waiting. Withdraw some first.")
    with as_staff():
        others = Invitation.objects.exclude(pk__in=[each.pk for each in waiting])
        if Membership.objects.filter(email=email).exists() or others.filter(email=email).exists():
            raise Refused(
                f"{email} already has access here, or an invitation. The carrier can change it.",
                field="email",
            )
        return people.invite(email=email, role=Role.CUSTOMER, bans=bans, now=now)[0]


def remove(*, member: Membership, record: Membership | Invitation) -> None:
    """`record` must be one of the member's colleagues or invitations."""
    if record == member:
        raise Refused("You cannot remove yourself. Ask a colleague, or the carrier.")
    with as_staff():
        if isinstance(record, Membership):
            people.remove_person(record=record)
        else:
            record.delete()
