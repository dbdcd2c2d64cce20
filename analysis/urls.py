from django.urls import path

from analysis import reports, views

urlpatterns = [
    path("analysis/", views.ReportIndexView.as_view(), name="analysis"),
    *(
        path(f"analysis/{report.name}/", views.ReportView.as_view(report=report), name=report.route)
        for report in reports.ALL_REPORTS
    ),
    path("account-codes/", views.AccountCodesView.as_view(), name="account-codes"),
    path("exports/", views.ExportListView.as_view(), name="exports"),
    path("exports/add/", views.ExportCreateView.as_view(), name="export-add"),
    path("exports/<int:pk>/file/", views.ExportDownloadView.as_view(), name="export-file"),
]
