"""Lists a person's tokens and webhooks for review, because they outlive a change of password."""

from collections.abc import Sequence
from typing import Any

from allauth.account.signals import password_changed, password_reset
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone

from carriers.models import ApiToken, Membership, User, Webhook
from carriers.services.carriers import memberships_of
from carriers.users import people
from common.tenancy import Scope, tenant_transaction


def unexpired_tokens(user: User) -> list[ApiToken]:
    """Return the person's unexpired tokens, at every carrier."""
    with tenant_transaction(Scope(person_id=user.pk, bans=())):
        tokens = ApiToken.objects.filter(membership__user=user)
        unexpired = tokens.exclude(expires_at__lte=timezone.now())
        return list(unexpired.select_related("membership__carrier", "token__use"))


def owned_webhooks(memberships: Sequence[Membership]) -> list[tuple[Webhook, str]]:
    """Return the active webhooks that the person owns, each with the URL of its page."""
    webhooks_with_urls = []
    for member in memberships:
        with tenant_transaction(member.scope()):
            for webhook in Webhook.objects.filter(owner=member.user_id, is_active=True):
                url = reverse("webhook", args=[member.carrier.slug, webhook.pk])
                webhooks_with_urls.append((webhook, url))
    return webhooks_with_urls


@receiver([password_changed, password_reset])
def _ask_for_review(user: User, **kwargs: Any) -> None:
    user.must_review_tokens = bool(unexpired_tokens(user) or owned_webhooks(memberships_of(user)))
    user.save(update_fields=["must_review_tokens"])


def finish_review(*, user: User, revoke: Sequence[ApiToken]) -> None:
    for token in revoke:
        with tenant_transaction(token.membership.scope()):
            people.revoke_token(record=token)
    user.must_review_tokens = False
    user.save(update_fields=["must_review_tokens"])
