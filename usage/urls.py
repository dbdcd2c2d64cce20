from django.urls import path

from carriers.framework.views import record_urls
from usage.models import ArchivePart
from usage.views import calls, files, mappings, sources, suspense

urlpatterns = [
    path("call-files/", files.UsageFileListView.as_view(), name="usage-files"),
    path("call-files/upload/", files.UsageFileUploadView.as_view(), name="usage-upload"),
    path("call-files/<int:pk>/", files.UsageFileDetailView.as_view(), name="usage-file"),
    path(
        "call-files/<int:pk>/original/",
        files.UsageFileDownloadView.as_view(),
        name="usage-file-original",
    ),
    path(
        "call-files/<int:pk>/suspended/",
        files.RejectedRecordExportView.as_view(),
        name="usage-file-suspended",
    ),
    path(
        "call-files/<int:pk>/discarded/",
        files.RejectedRecordExportView.as_view(kind=ArchivePart.Kind.DISCARDED),
        name="usage-file-discarded",
    ),
    path(
        "call-files/<int:pk>/withdraw/",
        files.UsageFileWithdrawView.as_view(),
        name="usage-file-withdraw",
    ),
    path(
        "call-files/<int:pk>/restore/",
        files.UsageFileRestoreView.as_view(),
        name="usage-file-restore",
    ),
    path(
        "call-files/<int:pk>/again/", files.UsageFileReimportView.as_view(), name="usage-file-again"
    ),
    path("suspense/", suspense.SuspenseView.as_view(), name="suspense"),
    path("suspense/discard/", suspense.SuspenseDiscardView.as_view(), name="suspense-discard"),
    path("suspense/release/", suspense.SuspenseReleaseView.as_view(), name="suspense-release"),
    path("calls/", calls.CallSearchView.as_view(), name="calls"),
    path("sources/", sources.UsageSourceListView.as_view(), name="usage-sources"),
    *record_urls(
        "sources", "usage-source", sources.UsageSourceEditView, sources.UsageSourceDeleteView
    ),
    path("sources/<int:pk>/", sources.UsageSourceDetailView.as_view(), name="usage-source"),
    path("sources/rules/add/", sources.DiscardRuleCreateView.as_view(), name="discard-rule-add"),
    path(
        "sources/rules/<int:pk>/delete/",
        sources.DiscardRuleDeleteView.as_view(),
        name="discard-rule-delete",
    ),
    path("sources/mappings/", mappings.MappingListView.as_view(), name="mappings"),
    path("sources/mappings/start/", mappings.MappingSampleView.as_view(), name="mapping-start"),
    path("sources/mappings/add/", mappings.MappingEditView.as_view(), name="mapping-add"),
    path(
        "sources/mappings/<int:pk>/edit/", mappings.MappingEditView.as_view(), name="mapping-edit"
    ),
    path(
        "sources/mappings/<int:pk>/delete/",
        mappings.MappingDeleteView.as_view(),
        name="mapping-delete",
    ),
]
