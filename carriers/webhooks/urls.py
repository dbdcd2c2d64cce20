from django.urls import path

from carriers.framework.step_views import step_pages
from carriers.framework.views import record_pages
from carriers.models import Webhook, WebhookMessage
from carriers.webhooks import steps, views

urlpatterns = [
    path("webhooks/", views.WebhookListView.as_view(), name="webhooks"),
    *record_pages("webhooks", "webhook", views.WebhookEditView, views.WebhookDeleteView),
    path("webhooks/<int:pk>/", views.WebhookDetailView.as_view(), name="webhook"),
    *step_pages("webhooks", "webhook", Webhook, steps.WEBHOOK_STEPS),
    path("webhooks/log/", views.WebhookMessageListView.as_view(), name="webhook-messages"),
    path(
        "webhooks/log/<int:pk>/", views.WebhookMessageDetailView.as_view(), name="webhook-message"
    ),
    *step_pages("webhooks/log", "webhook-message", WebhookMessage, steps.MESSAGE_STEPS),
]
