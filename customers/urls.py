from django.urls import path

from carriers.framework.step_views import step_pages
from carriers.framework.views import record_pages
from customers import steps
from customers.models import Notice
from customers.views import accounts, contracts, notices, own

urlpatterns = [
    path("accounts/", accounts.AccountListView.as_view(), name="accounts"),
    *record_pages("accounts", "account", accounts.AccountEditView, accounts.AccountDeleteView),
    path("factors/", accounts.FactorListView.as_view(), name="factors"),
    *record_pages("factors", "factor", accounts.FactorEditView, accounts.FactorDeleteView),
    path(
        "accounts/<int:pk>/addresses/", own.AccountAddressesView.as_view(), name="account-addresses"
    ),
    *record_pages("contacts", "contact", own.ContactEditView, own.ContactDeleteView),
    path("colleagues/", own.ColleagueListView.as_view(), name="colleagues"),
    path("colleagues/invite/", own.ColleagueInviteView.as_view(), name="colleague-invite"),
    path("colleagues/<int:pk>/remove/", own.ColleagueRemoveView.as_view(), name="colleague-remove"),
    path(
        "colleagues/invitations/<int:pk>/withdraw/",
        own.ColleagueWithdrawView.as_view(),
        name="colleague-withdraw",
    ),
    path("contracts/", contracts.ContractPriceListView.as_view(), name="contracts"),
    *record_pages(
        "contracts", "contract", contracts.ContractPriceEditView, contracts.ContractPriceDeleteView
    ),
    path("notices/", notices.NoticeListView.as_view(), name="notices"),
    path("notices/<int:pk>/", notices.NoticeDetailView.as_view(), name="notice"),
    path("notices/<int:pk>/letter/", notices.NoticeLetterView.as_view(), name="notice-letter"),
    *step_pages("notices", "notice", Notice, steps.NOTICE_STEPS),
]
