from django.urls import path

from carriers.framework.step_views import step_urls
from carriers.framework.views import record_urls
from carriers.models import Webhook, WebhookMessage
from carriers.webhooks import steps, views

urlpatterns = [
    path("webhooks/", views.WebhookListView.as_view(), name="webhooks"),
    *record_urls("webhooks", "webhook", views.WebhookEditView, views.WebhookDeleteView),
    path("webhooks/<int:pk>/", views.WebhookDetailView.as_view(), name="webhook"),
    *step_urls("webhooks", "webhook", Webhook, steps.WEBHOOK_STEPS),
    path("webhooks/log/", views.WebhookMessageListView.as_view(), name="webhook-messages"),
    path(
        "webhooks/log/<int:pk>/", views.WebhookMessageDetailView.as_view(), name="webhook-message"
    ),
    *step_urls("webhooks/log", "webhook-message", WebhookMessage, steps.MESSAGE_STEPS),
]
