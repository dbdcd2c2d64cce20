from django.urls import path

from analysis import reports, views

urlpatterns = [
    path("analysis/", views.IndexView.as_view(), name="analysis"),
    *(
        path(f"analysis/{report.name}/", views.report_view(report), name=report.route)
        for report in reports.EVERY
    ),
    path("account-codes/", views.AccountCodesView.as_view(), name="account-codes"),
    path("exports/", views.ExportsView.as_view(), name="exports"),
    path("exports/add/", views.ExportAddView.as_view(), name="export-add"),
    path("exports/<int:pk>/file/", views.ExportFileView.as_view(), name="export-file"),
]
