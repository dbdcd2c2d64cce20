from django.urls import path

from carriers.framework.step_views import step_pages
from carriers.framework.views import record_pages
from carriers.jobs import views as activity
from carriers.models import Webhook, WebhookMessage
from carriers.users import views as tokens
from carriers.views import audit, entry, mail, settings
from carriers.webhooks import steps as webhook_steps
from carriers.webhooks import views as webhooks

urlpatterns = [
    path("join/<str:secret>/", entry.JoinView.as_view(), name="join"),
    path("settings/", settings.CarrierEditView.as_view(), name="carrier-edit"),
    path("email/", mail.MailCheckView.as_view(), name="mail"),
    path("end-offices/", settings.EndOfficeListView.as_view(), name="end-offices"),
    *record_pages(
        "end-offices", "end-office", settings.EndOfficeEditView, settings.EndOfficeDeleteView
    ),
    path("trunk-groups/", settings.TrunkGroupListView.as_view(), name="trunk-groups"),
    *record_pages(
        "trunk-groups", "trunk-group", settings.TrunkGroupEditView, settings.TrunkGroupDeleteView
    ),
    path("voip-shares/", settings.VoipShareListView.as_view(), name="voip-shares"),
    *record_pages(
        "voip-shares", "voip-share", settings.VoipShareEditView, settings.VoipShareDeleteView
    ),
    path("closed-days/", settings.ClosedDayListView.as_view(), name="closed-days"),
    *record_pages(
        "closed-days", "closed-day", settings.ClosedDayEditView, settings.ClosedDayDeleteView
    ),
    path("tokens/", tokens.TokenListView.as_view(), name="tokens"),
    path("tokens/add/", tokens.TokenAddView.as_view(), name="token-add"),
    path("tokens/<int:pk>/revoke/", tokens.TokenRevokeView.as_view(), name="token-revoke"),
    path("webhooks/", webhooks.WebhookListView.as_view(), name="webhooks"),
    *record_pages("webhooks", "webhook", webhooks.WebhookEditView, webhooks.WebhookDeleteView),
    path("webhooks/<int:pk>/", webhooks.WebhookView.as_view(), name="webhook"),
    *step_pages("webhooks", "webhook", Webhook, webhook_steps.WEBHOOK),
    path("webhooks/log/", webhooks.MessageListView.as_view(), name="webhook-messages"),
    path("webhooks/log/<int:pk>/", webhooks.MessageView.as_view(), name="webhook-message"),
    *step_pages("webhooks/log", "webhook-message", WebhookMessage, webhook_steps.MESSAGE),
    path("jobs/", activity.JobListView.as_view(), name="jobs"),
    path("jobs/<int:pk>/", activity.JobView.as_view(), name="job"),
    path("jobs/<int:pk>/progress/", activity.JobProgressView.as_view(), name="job-progress"),
    path("jobs/<int:pk>/retry/", activity.JobRetryView.as_view(), name="job-retry"),
    path("audit/", audit.AuditListView.as_view(), name="audit"),
]
