from django.urls import path, re_path

from tariffs.views import filings, items, pages, public, tariffs

ID, ITEM = "(?P<pk>[0-9]{1,18})", "(?P<item>paragraph|term|rate)"

urlpatterns = [
    path("tariffs/", tariffs.TariffListView.as_view(), name="tariffs"),
    path("tariffs/add/", tariffs.TariffAddView.as_view(), name="tariff-add"),
    path("tariffs/start/", tariffs.TariffEditView.as_view(), name="tariff-start"),
    path("tariffs/<int:pk>/", tariffs.TariffView.as_view(), name="tariff"),
    path("tariffs/<int:pk>/pdf/", tariffs.TariffPdfView.as_view(), name="tariff-pdf"),
    path("tariffs/<int:pk>/edit/", tariffs.TariffEditView.as_view(), name="tariff-edit"),
    path("tariffs/<int:pk>/delete/", tariffs.TariffDeleteView.as_view(), name="tariff-delete"),
    path("tariff-pages/<int:pk>/", tariffs.TariffPageView.as_view(), name="tariff-page"),
    path("filings/", filings.FilingListView.as_view(), name="filings"),
    path("filings/add/", filings.FilingEditView.as_view(), name="filing-add"),
    path("filings/<int:pk>/", filings.FilingView.as_view(), name="filing"),
    path("filings/<int:pk>/edit/", filings.FilingEditView.as_view(), name="filing-edit"),
    path("filings/<int:pk>/delete/", filings.FilingDeleteView.as_view(), name="filing-delete"),
    path("filings/<int:pk>/package/", filings.PackageView.as_view(), name="filing-package"),
    path("filings/<int:pk>/file/", filings.FileView.as_view(), name="filing-file"),
    path("filings/<int:pk>/withdraw/", filings.WithdrawView.as_view(), name="filing-withdraw"),
    path("filings/<int:pk>/reject/", filings.RejectView.as_view(), name="filing-reject"),
    re_path(
        rf"^filings/{ID}/add/(?P<change>revised|new|cancelled|entered)/$",
        pages.PageAddView.as_view(),
        name="draft-page-add",
    ),
    path("filings/pages/<int:pk>/", pages.DraftPageView.as_view(), name="draft-page"),
    path("filings/pages/<int:pk>/edit/", pages.PageEditView.as_view(), name="draft-page-edit"),
    path(
        "filings/pages/<int:pk>/delete/", pages.PageDeleteView.as_view(), name="draft-page-delete"
    ),
    path("filings/pages/<int:pk>/again/", pages.StartAgainView.as_view(), name="draft-page-again"),
    path("filings/pages/<int:pk>/keep/", pages.KeepOwnTextView.as_view(), name="draft-page-keep"),
    re_path(rf"^filings/pages/{ID}/add/{ITEM}/$", items.ItemAddView.as_view(), name="item-add"),
    re_path(rf"^filings/{ITEM}s/{ID}/edit/$", items.ItemEditView.as_view(), name="item-edit"),
    re_path(rf"^filings/{ITEM}s/{ID}/delete/$", items.ItemDeleteView.as_view(), name="item-delete"),
    re_path(rf"^filings/{ITEM}s/{ID}/shift/$", items.ItemShiftView.as_view(), name="item-shift"),
    re_path(rf"^filings/{ITEM}s/{ID}/symbol/$", items.SymbolView.as_view(), name="item-symbol"),
    path("filings/rates/<int:pk>/step/", items.StepView.as_view(), name="rate-step"),
]

public_pages = [
    path("", public.TariffListView.as_view(), name="public-tariffs"),
    path("<slug:code>/", public.TariffView.as_view(), name="public-tariff"),
    path("<slug:code>/pdf/", public.TariffPdfView.as_view(), name="public-tariff-pdf"),
    path("<slug:code>/filings/<int:pk>/", public.FilingView.as_view(), name="public-filing"),
    path("<slug:code>/filings/<int:pk>/pdf/", public.PackageView.as_view(), name="public-package"),
    path("<slug:code>/pages/<int:pk>/", public.PageView.as_view(), name="public-page"),
]
