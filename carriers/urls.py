from django.urls import path

from carriers import webhook_steps
from carriers.models import Webhook, WebhookMessage
from carriers.views import activity, entry, settings, tokens, webhooks
from carriers.views.steps import step_pages

urlpatterns = [
    path("join/<str:secret>/", entry.JoinView.as_view(), name="join"),
    path("settings/", settings.CarrierEditView.as_view(), name="carrier-edit"),
    path("end-offices/", settings.EndOfficeListView.as_view(), name="end-offices"),
    path("end-offices/add/", settings.EndOfficeEditView.as_view(), name="end-office-add"),
    path(
        "end-offices/<int:pk>/edit/", settings.EndOfficeEditView.as_view(), name="end-office-edit"
    ),
    path(
        "end-offices/<int:pk>/delete/",
        settings.EndOfficeDeleteView.as_view(),
        name="end-office-delete",
    ),
    path("trunk-groups/", settings.TrunkGroupListView.as_view(), name="trunk-groups"),
    path("trunk-groups/add/", settings.TrunkGroupEditView.as_view(), name="trunk-group-add"),
    path(
        "trunk-groups/<int:pk>/edit/",
        settings.TrunkGroupEditView.as_view(),
        name="trunk-group-edit",
    ),
    path(
        "trunk-groups/<int:pk>/delete/",
        settings.TrunkGroupDeleteView.as_view(),
        name="trunk-group-delete",
    ),
    path("voip-shares/", settings.VoipShareListView.as_view(), name="voip-shares"),
    path("voip-shares/add/", settings.VoipShareEditView.as_view(), name="voip-share-add"),
    path(
        "voip-shares/<int:pk>/edit/", settings.VoipShareEditView.as_view(), name="voip-share-edit"
    ),
    path(
        "voip-shares/<int:pk>/delete/",
        settings.VoipShareDeleteView.as_view(),
        name="voip-share-delete",
    ),
    path("closed-days/", settings.ClosedDayListView.as_view(), name="closed-days"),
    path("closed-days/add/", settings.ClosedDayEditView.as_view(), name="closed-day-add"),
    path(
        "closed-days/<int:pk>/edit/", settings.ClosedDayEditView.as_view(), name="closed-day-edit"
    ),
    path(
        "closed-days/<int:pk>/delete/",
        settings.ClosedDayDeleteView.as_view(),
        name="closed-day-delete",
    ),
    path("tokens/", tokens.TokenListView.as_view(), name="tokens"),
    path("tokens/add/", tokens.TokenAddView.as_view(), name="token-add"),
    path("tokens/<int:pk>/revoke/", tokens.TokenRevokeView.as_view(), name="token-revoke"),
    path("webhooks/", webhooks.WebhookListView.as_view(), name="webhooks"),
    path("webhooks/add/", webhooks.WebhookEditView.as_view(), name="webhook-add"),
    path("webhooks/<int:pk>/", webhooks.WebhookView.as_view(), name="webhook"),
    path("webhooks/<int:pk>/edit/", webhooks.WebhookEditView.as_view(), name="webhook-edit"),
    path("webhooks/<int:pk>/delete/", webhooks.WebhookDeleteView.as_view(), name="webhook-delete"),
    *step_pages("webhooks", "webhook", Webhook, webhook_steps.WEBHOOK),
    path("webhooks/log/", webhooks.MessageListView.as_view(), name="webhook-messages"),
    path("webhooks/log/<int:pk>/", webhooks.MessageView.as_view(), name="webhook-message"),
    *step_pages("webhooks/log", "webhook-message", WebhookMessage, webhook_steps.MESSAGE),
    path("jobs/", activity.JobListView.as_view(), name="jobs"),
    path("jobs/<int:pk>/", activity.JobView.as_view(), name="job"),
    path("jobs/<int:pk>/progress/", activity.JobProgressView.as_view(), name="job-progress"),
    path("jobs/<int:pk>/retry/", activity.JobRetryView.as_view(), name="job-retry"),
    path("audit/", activity.AuditListView.as_view(), name="audit"),
]
