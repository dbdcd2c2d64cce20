from django.urls import path

from customers.views import accounts, contracts, notices, own

urlpatterns = [
    path("accounts/", accounts.AccountListView.as_view(), name="accounts"),
    path("accounts/add/", accounts.AccountEditView.as_view(), name="account-add"),
    path("accounts/<int:pk>/edit/", accounts.AccountEditView.as_view(), name="account-edit"),
    path("accounts/<int:pk>/delete/", accounts.AccountDeleteView.as_view(), name="account-delete"),
    path("factors/", accounts.FactorListView.as_view(), name="factors"),
    path("factors/add/", accounts.FactorEditView.as_view(), name="factor-add"),
    path("factors/<int:pk>/edit/", accounts.FactorEditView.as_view(), name="factor-edit"),
    path("factors/<int:pk>/delete/", accounts.FactorDeleteView.as_view(), name="factor-delete"),
    path("accounts/<int:pk>/addresses/", own.AddressesView.as_view(), name="account-addresses"),
    path("contacts/add/", own.ContactEditView.as_view(), name="contact-add"),
    path("contacts/<int:pk>/edit/", own.ContactEditView.as_view(), name="contact-edit"),
    path("contacts/<int:pk>/delete/", own.ContactDeleteView.as_view(), name="contact-delete"),
    path("colleagues/", own.ColleagueListView.as_view(), name="colleagues"),
    path("colleagues/invite/", own.ColleagueInviteView.as_view(), name="colleague-invite"),
    path("colleagues/<int:pk>/remove/", own.ColleagueRemoveView.as_view(), name="colleague-remove"),
    path(
        "colleagues/invitations/<int:pk>/withdraw/",
        own.ColleagueWithdrawView.as_view(),
        name="colleague-withdraw",
    ),
    path("contracts/", contracts.ContractListView.as_view(), name="contracts"),
    path("contracts/add/", contracts.ContractEditView.as_view(), name="contract-add"),
    path("contracts/<int:pk>/edit/", contracts.ContractEditView.as_view(), name="contract-edit"),
    path(
        "contracts/<int:pk>/delete/", contracts.ContractDeleteView.as_view(), name="contract-delete"
    ),
    path("notices/", notices.NoticeListView.as_view(), name="notices"),
    path("notices/<int:pk>/", notices.NoticeView.as_view(), name="notice"),
    path("notices/<int:pk>/letter/", notices.LetterView.as_view(), name="notice-letter"),
]
