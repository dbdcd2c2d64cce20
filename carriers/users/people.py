"""Manages users, invitations, roles and API tokens."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import datetime, timedelta

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.db.models import QuerySet
from django.utils import timezone
from knox.models import AuthToken

from carriers.jobs import services as jobs
from carriers.models import ApiToken, Invitation, Job, Membership, User, Webhook
from carriers.roles import Right, Role
from carriers.services.carriers import current_carrier, lock_carrier
from carriers.users import delegation
from carriers.webhooks import services as webhooks
from common import mail
from common.db.records import validate_and_save
from common.errors import MailFailed, Refused
from common.tenancy import as_staff, current_scope
from common.web.links import absolute_url, link

INVITATION_LIFE = timedelta(days=7)
MAX_TOKEN_DAYS = 730


def create_user(*, email: str, password: str | None, kind: str = User.Kind.PERSON) -> User:
    user = User(email=email.lower(), kind=kind)
    user.set_password(password)
    user.save()
    if kind != User.Kind.PROGRAM:
        EmailAddress.objects.create(user=user, email=user.email, verified=True, primary=True)
    return user


def reset_two_factor(*, email: str) -> None:
    deleted_count, _ = Authenticator.objects.filter(user__email=email.lower()).delete()
    if not deleted_count:
        raise Refused(f"Nobody signs in as {email} with two factors.")


def _hash_secret(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def invite(
    *, email: str, role: str, bans: Sequence[str] = (), now: datetime
) -> tuple[Invitation, str]:
    """Email a single-use link, and return the invitation and the link.

    If the mail server is down, a job emails a new link later. If it refuses, this is refused.
    """
    invitation, url, result = create_invitation(email=email, role=role, bans=bans, now=now)
    if result.outcome == mail.MailOutcome.REFUSED:
        # The server's answer can name the carrier's servers, so a customer does not see it.
        if invitation.inviter and invitation.inviter.is_customer:
            raise MailFailed(f"The mail server refused the invitation to {invitation.email}.")
        raise MailFailed(result.error)
    if result.outcome == mail.MailOutcome.DELAYED:
        jobs.enqueue(
            "mail_invitation",
            f"Email {invitation}",
            invitation_id=invitation.pk,
            secret_hash=invitation.secret_hash,
        )
    return invitation, url


def create_invitation(
    *, email: str, role: str, bans: Sequence[str] = (), now: datetime
) -> tuple[Invitation, str, mail.MailResult]:
    """Save an invitation and try once to email it. Return it, its link and the mail's result."""
    email = email.lower()
    _check_accounts_for_role(role, bans)
    if Membership.objects.filter(email=email).exists():
        raise Refused(f"{email} already has a role here. Change it under People.", field="email")
    Invitation.objects.filter(email=email).delete()
    invitation = Invitation(
        email=email,
        role=role,
        bans=sorted(set(bans)),
        invited_by=current_scope().actor,
        inviter=Membership.objects.filter(user=current_scope().person_id or 0).first(),
        expires_at=now + INVITATION_LIFE,
    )
    url, result = _email_new_link(invitation)
    return invitation, url, result


def _email_new_link(invitation: Invitation) -> tuple[str, mail.MailResult]:
    # The link is mailed as soon as it is made, so that its secret is never stored.
    secret = secrets.token_urlsafe(32)
    invitation.secret_hash = _hash_secret(secret)
    validate_and_save(invitation)
    carrier = current_carrier()
    url = absolute_url(link("join", secret))
    message = mail.compose(
        to=invitation.email,
        subject=f"Your invitation to {carrier.name} on Meetpoint",
        template="carriers/invitation.txt",
        context={
            "invitation": invitation,
            "carrier": carrier,
            "url": url,
            "expires_on": carrier.local_date(invitation.expires_at),
        },
    )
    (result,) = mail.transmit(message, [invitation.email])
    return url, result


def deliver_invitation(context: jobs.JobContext, *, invitation_id: int, secret_hash: str) -> None:
    """Email a delayed invitation with a new link. A failure rolls the new link back."""
    with context.transaction():
        # Once a link has been mailed the hash differs, so a second run sends nothing.
        unsent = Invitation.objects.select_for_update().filter(
            pk=invitation_id, secret_hash=secret_hash, expires_at__gt=timezone.now()
        )
        if invitation := unsent.first():
            _, result = _email_new_link(invitation)
            mail.raise_for_failures([result])


def find_valid_invitation(*, secret: str, now: datetime) -> Invitation | None:
    """Lock and return the invitation with this secret, or return None if it is no longer valid."""
    invitations = Invitation.objects.select_for_update()
    invitation = invitations.filter(secret_hash=_hash_secret(secret), expires_at__gt=now).first()
    return invitation if invitation and delegation.inviter_may_grant(invitation) else None


def invited_message(invitation: Invitation) -> str:
    """Return what to tell the person who has just sent this invitation."""
    with as_staff():
        retries = Job.objects.filter(kind="mail_invitation", arguments__invitation_id=invitation.pk)
        is_delayed = retries.exists()
    if is_delayed:
        return (
            f"The invitation to {invitation.email} is saved, but the mail server has not accepted "
            "its email yet. Meetpoint will keep trying for about three days."
        )
    if mail.has_server():
        return f"Invited {invitation.email}."
    return (
        f"The invitation to {invitation.email} was not emailed, because no mail server is set. "
        "The person who runs Meetpoint can pass it on from the server's mail folder."
    )


def accept_invitation(*, invitation: Invitation, user: User) -> None:
    if user.email != invitation.email:
        raise Refused(f"This invitation is for {invitation.email}.")
    if not delegation.inviter_may_grant(invitation):
        raise Refused("The person who sent this invitation can no longer grant this access.")
    Membership.objects.update_or_create(
        user=user,
        carrier_id=invitation.carrier_id,
        defaults={"email": user.email, "role": invitation.role, "bans": invitation.bans},
    )
    invitation.delete()


def _check_accounts_for_role(role: str, bans: Sequence[str]) -> None:
    if role == Role.CUSTOMER and not bans:
        raise Refused("Choose the accounts that this customer may see.", field="bans")
    if role != Role.CUSTOMER and bans:
        raise Refused("Staff see every account. Choose accounts only for a customer.", field="bans")


def change_role(*, record: Membership) -> None:
    _check_accounts_for_role(record.role, record.bans)
    if record.role != Role.OWNER:
        _refuse_losing_last_owner(record)
    validate_and_save(record)
    delegation.revoke_unauthorized_grants()
    webhooks.discard_forbidden_messages(record)


def remove_person(*, record: Membership) -> None:
    _refuse_losing_last_owner(record)
    for token in record.tokens.all():
        revoke_token(record=token)
    Webhook.objects.filter(customer=record).delete()
    # This also deletes the invitations that the person sent.
    record.delete()
    delegation.revoke_unauthorized_grants()


def _refuse_losing_last_owner(member: Membership) -> None:
    lock_carrier()
    owners = Membership.objects.filter(role=Role.OWNER)
    human_owners = owners.exclude(user__kind=User.Kind.PROGRAM)
    if list(human_owners.values_list("pk", flat=True)) == [member.pk]:
        raise Refused("A carrier needs an owner. Make someone else an owner first.")


def create_token(
    *,
    member: Membership,
    name: str,
    days: int | None = None,
    read_only: bool = False,
    made_with: ApiToken | None = None,
) -> tuple[ApiToken, str]:
    """Create a token, and return it with its secret. Only the secret's hash is stored.

    The token expires no later than `made_with`, the token that was used to create it.
    """
    if days is not None and not 1 <= days <= MAX_TOKEN_DAYS:
        raise Refused(f"A token lasts from 1 to {MAX_TOKEN_DAYS} days.", field="days")
    expiry_limits = []
    if days:
        expiry_limits.append(timezone.now() + timedelta(days))
    if made_with and made_with.expires_at:
        expiry_limits.append(made_with.expires_at)
    token, secret = AuthToken.objects.create(user=member.user, expiry=None)
    record = ApiToken(
        membership=member,
        token=token,
        name=name,
        read_only=read_only,
        expires_at=min(expiry_limits, default=None),
    )
    validate_and_save(record)
    return record, secret


def tokens_managed_by(member: Membership) -> QuerySet[ApiToken]:
    tokens = ApiToken.objects.select_related("membership", "token__use")
    return tokens if member.may(Right.ADMINISTER) else tokens.filter(membership=member)


def revoke_token(*, record: ApiToken) -> None:
    record.token.delete()


def create_program_member(*, role: str, bans: Sequence[str] = ()) -> Membership:
    """Create a membership for a program, to hold a token that belongs to no person."""
    _check_accounts_for_role(role, bans)
    email = f"{role}-{secrets.token_hex(4)}@api.invalid"
    user = create_user(email=email, password=None, kind=User.Kind.PROGRAM)
    return Membership.objects.create(user=user, email=email, role=role, bans=list(bans))


def is_person_acting() -> bool:
    """Return whether a person is acting, and not the scheduler, a command or a program's token."""
    return (
        User.objects.filter(pk=current_scope().person_id or 0)
        .exclude(kind=User.Kind.PROGRAM)
        .exists()
    )
