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
from carriers.webhooks.filtersets import WebhookFilterSet, WebhookMessageFilterSet
from carriers.webhooks.steps import MESSAGE_STEPS, WEBHOOK_STEPS


class WebhookSerializer(RecordSerializer):
    customer = serializers.CharField(
        read_only=True,
        allow_null=True,
        help_text="The customer's email, or null for the carrier's own.",
    )
    owner = serializers.CharField(
        read_only=True,
        allow_null=True,
        help_text="The person who set its destination or took it over.",
    )
    needs_owner = serializers.SerializerMethodField(
        help_text="True while it is paused because its owner has lost the right to manage it."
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
        # Without a default, a multipart request that leaves this field out would mean false.
        extra_kwargs = {"is_active": {"default": True}}  # noqa: RUF012

    def get_needs_owner(self, webhook: Webhook) -> bool:
        return not delegation.owner_is_authorized(webhook)


class SecretSerializer(serializers.Serializer[Any]):
    secret = serializers.CharField()


@with_steps(WEBHOOK_STEPS)
class WebhookViewSet(RecordViewSet):
    """URLs that are notified of events. A customer's webhook gets only its own accounts' events."""

    read_right = write_right = Right.CONNECT
    queryset = Webhook.objects.select_related("customer", "owner")
    filterset_class = WebhookFilterSet
    serializer_class = WebhookSerializer
    save = webhooks.save_webhook

    @extend_schema(request=None, responses=SecretSerializer)
    @action(detail=True, methods=["post"])
    def secret(self, request: Request, pk: str) -> Response:
        """Return the signing secret. This is a POST, so that a read-only token cannot get it."""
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
            "id",
            "url",
            "webhook",
            "message_id",
            "event",
            "body",
            "created_at",
            "status",
            "next_attempt_at",
            "attempts",
        )


@with_steps(MESSAGE_STEPS)
class WebhookMessageViewSet(ReadViewSet):
    """The delivery log, for the past 90 days."""

    read_right = write_right = Right.CONNECT
    queryset = WebhookMessage.objects.select_related("webhook")
    filterset_class = WebhookMessageFilterSet
    serializer_class = WebhookMessageSerializer
