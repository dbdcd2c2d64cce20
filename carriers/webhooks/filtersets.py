import django_filters as filters

from carriers.models import WebhookMessage
from common.web.tables import SearchFilter


class WebhookFilterSet(filters.FilterSet):
    q = SearchFilter("name", "destination")


class WebhookMessageFilterSet(filters.FilterSet):
    q = SearchFilter("event", "message_id", "body")

    class Meta:
        model = WebhookMessage
        fields = ("q", "webhook", "status")
