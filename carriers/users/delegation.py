"""Checks what a person granted or set up against the rights that they have now."""

from carriers.models import Invitation, Membership, Webhook
from carriers.roles import Right, Role
from common.tenancy import as_staff


def has_right(user_id: int, right: Right) -> bool:
    """Return whether that person has the right at the current carrier now."""
    member = Membership.objects.filter(user=user_id).first()
    return member is not None and member.may(right)


def inviter_may_grant(invitation: Invitation) -> bool:
    """Return whether the person who sent the invitation could still send it now."""
    inviter = invitation.inviter
    # The operator invites from the command line, and has no role.
    if inviter is None or inviter.may(Right.ADMINISTER):
        return True
    return (
        inviter.may(Right.INVITE_COLLEAGUES)
        and invitation.role == Role.CUSTOMER
        and set(invitation.bans) <= set(inviter.bans)
    )


def owner_is_authorized(webhook: Webhook) -> bool:
    """Return whether the person who chose the destination may still see what is sent there."""
    if webhook.owner_id is None:
        return True
    with as_staff():
        member = Membership.objects.filter(user=webhook.owner_id).first()
    if member is None or not member.may(Right.CONNECT):
        return False
    return not member.is_customer or member.pk == webhook.customer_id


def revoke_unauthorized_grants() -> None:
    """Withdraw the invitations, and pause the webhooks, whose creators have lost the right.

    Both are checked again when they are used. Doing it now keeps the lists accurate, and keeps a
    later promotion from reviving them.
    """
    for invitation in Invitation.objects.select_related("inviter"):
        if not inviter_may_grant(invitation):
            invitation.delete()
    for webhook in Webhook.objects.filter(is_active=True):
        if not owner_is_authorized(webhook):
            pause_webhook(webhook)


def pause_webhook(webhook: Webhook) -> None:
    Webhook.objects.filter(pk=webhook.pk).update(is_active=False)
