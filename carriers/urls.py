from django.urls import include, path

from carriers.framework.views import record_pages
from carriers.views import audit, entry, mail, settings

urlpatterns = [
    path("join/<str:secret>/", entry.InvitationAcceptView.as_view(), name="join"),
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
    path("audit/", audit.AuditEntryListView.as_view(), name="audit"),
    path("", include("carriers.jobs.urls")),
    path("", include("carriers.users.urls")),
    path("", include("carriers.webhooks.urls")),
]
