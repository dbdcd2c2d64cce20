from django.urls import path, re_path

from common.trade import FactorKind
from factor_reports.views import accounts, audits, reports, requests, uploads

ACCOUNT, FACTOR = "^accounts/(?P<pk>[0-9]{1,18})", f"(?P<factor>{'|'.join(FactorKind)})/$"

urlpatterns = [
    path(
        "accounts/<int:pk>/reporting/",
        accounts.AccountReportingView.as_view(),
        name="account-reporting",
    ),
    re_path(f"{ACCOUNT}/report/{FACTOR}", accounts.ReportAddView.as_view(), name="report-add"),
    re_path(f"{ACCOUNT}/ask/{FACTOR}", requests.AskView.as_view(), name="data-request-add"),
    re_path(f"{ACCOUNT}/audit/{FACTOR}", audits.AuditAddView.as_view(), name="factor-audit-add"),
    path("reports/", reports.ReportListView.as_view(), name="reports"),
    path("reports/upload/", uploads.UploadView.as_view(), name="report-upload"),
    path("reports/<int:pk>/", reports.ReportView.as_view(), name="report"),
    path("reports/<int:pk>/receipt/", reports.ReceiptView.as_view(), name="report-receipt"),
    path("reports/<int:pk>/accept/", reports.AcceptView.as_view(), name="report-accept"),
    path("reports/<int:pk>/reject/", reports.RejectView.as_view(), name="report-reject"),
    path("reports/<int:pk>/withdraw/", reports.WithdrawView.as_view(), name="report-withdraw"),
    path("documents/<int:pk>/", reports.DocumentView.as_view(), name="document"),
    path("data-requests/<int:pk>/", requests.RequestView.as_view(), name="data-request"),
    path(
        "data-requests/<int:pk>/answer/", requests.AnswerView.as_view(), name="data-request-answer"
    ),
    path(
        "data-requests/<int:pk>/withdraw/",
        requests.RequestWithdrawView.as_view(),
        name="data-request-withdraw",
    ),
    path("factor-audits/", audits.AuditListView.as_view(), name="factor-audits"),
    path("factor-audits/<int:pk>/", audits.AuditView.as_view(), name="factor-audit"),
    path(
        "factor-audits/<int:pk>/records/", audits.RecordsView.as_view(), name="factor-audit-records"
    ),
    path("factor-audits/<int:pk>/result/", audits.ResultView.as_view(), name="factor-audit-result"),
    path("factor-audits/<int:pk>/post/", audits.PostView.as_view(), name="factor-audit-post"),
    path("factor-audits/<int:pk>/cancel/", audits.CancelView.as_view(), name="factor-audit-cancel"),
]
