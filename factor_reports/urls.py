from django.urls import path, re_path

from common.trade import CALL_FACTORS
from factor_reports.views import accounts, audits, reports, requests, uploads

ACCOUNT_PATTERN = "^accounts/(?P<pk>[0-9]{1,18})"
FACTOR_PATTERN = f"(?P<factor>{'|'.join(CALL_FACTORS)})/$"

urlpatterns = [
    path(
        "accounts/<int:pk>/reporting/",
        accounts.AccountReportingView.as_view(),
        name="account-reporting",
    ),
    re_path(
        f"{ACCOUNT_PATTERN}/report/{FACTOR_PATTERN}",
        accounts.FactorReportCreateView.as_view(),
        name="report-add",
    ),
    re_path(
        f"{ACCOUNT_PATTERN}/ask/{FACTOR_PATTERN}",
        requests.DataRequestCreateView.as_view(),
        name="data-request-add",
    ),
    re_path(
        f"{ACCOUNT_PATTERN}/audit/{FACTOR_PATTERN}",
        audits.FactorAuditCreateView.as_view(),
        name="factor-audit-add",
    ),
    path("reports/", reports.FactorReportListView.as_view(), name="reports"),
    path("reports/upload/", uploads.FactorReportUploadView.as_view(), name="report-upload"),
    path("reports/<int:pk>/", reports.FactorReportDetailView.as_view(), name="report"),
    path(
        "reports/<int:pk>/receipt/",
        reports.FactorReportReceiptView.as_view(),
        name="report-receipt",
    ),
    path(
        "reports/<int:pk>/accept/", reports.FactorReportAcceptView.as_view(), name="report-accept"
    ),
    path(
        "reports/<int:pk>/reject/", reports.FactorReportRejectView.as_view(), name="report-reject"
    ),
    path(
        "reports/<int:pk>/withdraw/",
        reports.FactorReportWithdrawView.as_view(),
        name="report-withdraw",
    ),
    path("documents/<int:pk>/", reports.DocumentDownloadView.as_view(), name="document"),
    path("data-requests/<int:pk>/", requests.DataRequestDetailView.as_view(), name="data-request"),
    path(
        "data-requests/<int:pk>/answer/",
        requests.DataRequestAnswerView.as_view(),
        name="data-request-answer",
    ),
    path(
        "data-requests/<int:pk>/withdraw/",
        requests.DataRequestWithdrawView.as_view(),
        name="data-request-withdraw",
    ),
    path("factor-audits/", audits.FactorAuditListView.as_view(), name="factor-audits"),
    path("factor-audits/<int:pk>/", audits.FactorAuditDetailView.as_view(), name="factor-audit"),
    path(
        "factor-audits/<int:pk>/records/",
        audits.FactorAuditRecordsView.as_view(),
        name="factor-audit-records",
    ),
    path(
        "factor-audits/<int:pk>/result/",
        audits.FactorAuditResultView.as_view(),
        name="factor-audit-result",
    ),
    path(
        "factor-audits/<int:pk>/post/",
        audits.FactorAuditPostView.as_view(),
        name="factor-audit-post",
    ),
    path(
        "factor-audits/<int:pk>/cancel/",
        audits.FactorAuditCancelView.as_view(),
        name="factor-audit-cancel",
    ),
]
