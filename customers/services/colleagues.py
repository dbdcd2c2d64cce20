"""Lets a customer invite and remove colleagues.

A colleague is a customer's user who can see no account that this user cannot.
"""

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
        members = Membership.objects.filter(role=Role.CUSTOMER, bans__contained_by=member.bans)
        return list(members.exclude(user__kind=User.Kind.PROGRAM))


def invitations_of(member: Membership) -> list[Invitation]:
    with as_staff():
        return list(Invitation.objects.filter(role=Role.CUSTOMER, bans__contained_by=member.bans))


def invite(*, member: Membership, email: str, bans: Sequence[str], now: datetime) -> Invitation:
    email = email.lower()
    if not set(bans) <= set(member.bans):
        raise Refused("You can share only accounts that you see yourself.", field="bans")
    open_invitations = invitations_of(member)
    if len(open_invitations) >= MAX_OPEN_INVITATIONS:
        raise Refused(f"{MAX_OPEN_INVITATIONS} invitations are already open. Withdraw some first.")
    with as_staff():
        others = Invitation.objects.exclude(
            pk__in=[invitation.pk for invitation in open_invitations]
        )
        if Membership.objects.filter(email=email).exists() or others.filter(email=email).exists():
            raise Refused(
                f"{email} already has access here, or an invitation. The carrier can change it.",
                field="email",
            )
        invitation, _ = people.invite(email=email, role=Role.CUSTOMER, bans=bans, now=now)
    return invitation


def remove(*, member: Membership, record: Membership | Invitation) -> None:
    """Remove a colleague or an invitation, which the caller must have found with this module."""
    if record == member:
        raise Refused("You cannot remove yourself. Ask a colleague, or the carrier.")
    with as_staff():
        if isinstance(record, Membership):
            people.remove_person(record=record)
        else:
            record.delete()
