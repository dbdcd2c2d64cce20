from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet, RecordSerializer, RecordViewSet
from carriers.framework.step_api import with_steps
from carriers.models import Webhook, WebhookMessage
from carriers.roles import Right
from carriers.users import delegation
from carriers.webhooks import services as webhooks
from carriers.webhooks import steps as webhook_steps
from carriers.webhooks.filtersets import MessageFilterSet, WebhookFilterSet


class WebhookSerializer(RecordSerializer):
    customer = serializers.CharField(
        read_only=True, allow_null=True, help_text="Whose it is. Null for the carrier's own."
    )
    owner = serializers.CharField(
        read_only=True, allow_null=True, help_text="Who chose its destination, or took it over."
    )
    needs_owner = serializers.SerializerMethodField(
        help_text="Its owner has lost the right to keep it, so it is paused until it is taken over."
    )

    class Meta:
        model = Webhook
        fields = (
            "id",
            "url",
            "name",
            "destination",
            "events",
            "is_active",
            "customer",
            "owner",
            "needs_owner",
        )
        # Without one, a form that leaves it out would mean false.
        extra_kwargs = {"is_active": {"default": True}}  # noqa: RUF012

    def get_needs_owner(self, webhook: Webhook) -> bool:
        return not delegation.owner_may_keep(webhook)


class SecretSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField()


@with_steps(webhook_steps.WEBHOOK)
class WebhookViewSet(RecordViewSet):
    """Addresses that are told of events. A customer's hears only of its own accounts."""

    read_right = write_right = Right.CONNECT
    queryset = Webhook.objects.select_related("customer", "owner")
    filterset_class = WebhookFilterSet
    serializer_class = WebhookSerializer
    save = webhooks.save_webhook

    @extend_schema(request=None, responses=SecretSerializer)
    @action(detail=True, methods=["post"])
    def secret(self, request: Request, pk: str) -> Response:
        """The signing secret. It is a POST, so that a read-only token cannot have it."""
        return Response(SecretSerializer(self.get_object()).data)


class AttemptSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    status_code = serializers.IntegerField(allow_null=True)
    error = serializers.CharField()


class WebhookMessageSerializer(serializers.ModelSerializer[WebhookMessage]):
    attempts = AttemptSerializer(many=True)
    next_attempt_at = serializers.DateTimeField(
        source="scheduled_attempt_at",
        allow_null=True,
        required=False,
        label="Next attempt",
        help_text="This is null while the webhook is off or paused.",
    )

    class Meta:
        model = WebhookMessage
        fields = (
            *("id", "url", "webhook", "message_id", "event", "body", "created_at", "status"),
            *("next_attempt_at", "attempts"),
        )


@with_steps(webhook_steps.MESSAGE)
class MessageViewSet(ReadViewSet):
    """The delivery log, for the past 90 days."""

    read_right = write_right = Right.CONNECT
    queryset, filterset_class = WebhookMessage.objects.select_related("webhook"), MessageFilterSet
    serializer_class = WebhookMessageSerializer
