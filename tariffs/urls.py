from django.urls import path, re_path

from tariffs.views import corrections, filings, imports, items, page_text, pages, public, tariffs

PK = "(?P<pk>[0-9]{1,18})"
ITEM_KIND = "(?P<item>paragraph|term|rate)"

urlpatterns = [
    path("tariffs/", tariffs.TariffListView.as_view(), name="tariffs"),
    path("tariffs/add/", tariffs.TariffFromTemplateView.as_view(), name="tariff-add"),
    path("tariffs/start/", tariffs.TariffEditView.as_view(), name="tariff-start"),
    path("tariffs/<int:pk>/", tariffs.TariffDetailView.as_view(), name="tariff"),
    path("tariffs/<int:pk>/pdf/", tariffs.TariffPdfView.as_view(), name="tariff-pdf"),
    path("tariffs/<int:pk>/edit/", tariffs.TariffEditView.as_view(), name="tariff-edit"),
    path("tariffs/<int:pk>/delete/", tariffs.TariffDeleteView.as_view(), name="tariff-delete"),
    path(
        "tariffs/<int:pk>/corrections/",
        corrections.TariffCorrectionsView.as_view(),
        name="tariff-corrections",
    ),
    path("tariff-pages/<int:pk>/", tariffs.TariffPageDetailView.as_view(), name="tariff-page"),
    path(
        "tariff-pages/<int:pk>/correct/",
        tariffs.EntryCorrectionView.as_view(),
        name="tariff-page-correct",
    ),
    path("tariffs/import/", imports.TariffImportAddView.as_view(), name="tariff-import-add"),
    path(
        "tariff-imports/<int:pk>/", imports.TariffImportDetailView.as_view(), name="tariff-import"
    ),
    path(
        "tariff-imports/<int:pk>/accept/",
        imports.TariffImportAcceptView.as_view(),
        name="tariff-import-accept",
    ),
    path(
        "tariff-imports/<int:pk>/original/",
        imports.TariffImportOriginalView.as_view(),
        name="tariff-import-original",
    ),
    path("filings/pages/<int:pk>/text/", page_text.PageTextView.as_view(), name="draft-page-text"),
    path("filings/pages/<int:pk>/flow/", pages.DraftPageFlowView.as_view(), name="draft-page-flow"),
    path("filings/", filings.FilingListView.as_view(), name="filings"),
    path("filings/add/", filings.FilingEditView.as_view(), name="filing-add"),
    path("filings/<int:pk>/", filings.FilingDetailView.as_view(), name="filing"),
    path("filings/<int:pk>/edit/", filings.FilingEditView.as_view(), name="filing-edit"),
    path("filings/<int:pk>/delete/", filings.FilingDeleteView.as_view(), name="filing-delete"),
    path("filings/<int:pk>/package/", filings.FilingPackageView.as_view(), name="filing-package"),
    path("filings/<int:pk>/file/", filings.FilingFileView.as_view(), name="filing-file"),
    path(
        "filings/<int:pk>/withdraw/", filings.FilingWithdrawView.as_view(), name="filing-withdraw"
    ),
    path("filings/<int:pk>/reject/", filings.FilingRejectView.as_view(), name="filing-reject"),
    re_path(
        rf"^filings/{PK}/add/(?P<change>revised|new|cancelled|entered)/$",
        pages.DraftPageAddView.as_view(),
        name="draft-page-add",
    ),
    path("filings/pages/<int:pk>/", pages.DraftPageDetailView.as_view(), name="draft-page"),
    path("filings/pages/<int:pk>/edit/", pages.DraftPageEditView.as_view(), name="draft-page-edit"),
    path(
        "filings/pages/<int:pk>/delete/",
        pages.DraftPageDeleteView.as_view(),
        name="draft-page-delete",
    ),
    path(
        "filings/pages/<int:pk>/again/", pages.DraftPageResetView.as_view(), name="draft-page-again"
    ),
    path(
        "filings/pages/<int:pk>/keep/",
        pages.DraftPageKeepTextView.as_view(),
        name="draft-page-keep",
    ),
    re_path(
        rf"^filings/pages/{PK}/add/{ITEM_KIND}/$", items.PageItemAddView.as_view(), name="item-add"
    ),
    re_path(
        rf"^filings/{ITEM_KIND}s/{PK}/edit/$", items.PageItemEditView.as_view(), name="item-edit"
    ),
    re_path(
        rf"^filings/{ITEM_KIND}s/{PK}/delete/$",
        items.PageItemDeleteView.as_view(),
        name="item-delete",
    ),
    re_path(
        rf"^filings/{ITEM_KIND}s/{PK}/shift/$", items.PageItemMoveView.as_view(), name="item-shift"
    ),
    re_path(
        rf"^filings/{ITEM_KIND}s/{PK}/symbol/$",
        items.PageItemSymbolView.as_view(),
        name="item-symbol",
    ),
    path("filings/rates/<int:pk>/step/", items.ScheduledRateChangeView.as_view(), name="rate-step"),
]

public_urlpatterns = [
    path("", public.PublicTariffListView.as_view(), name="public-tariffs"),
    path("<slug:code>/", public.PublicTariffDetailView.as_view(), name="public-tariff"),
    path("<slug:code>/pdf/", public.PublicTariffPdfView.as_view(), name="public-tariff-pdf"),
    path(
        "<slug:code>/filings/<int:pk>/",
        public.PublicFilingDetailView.as_view(),
        name="public-filing",
    ),
    path(
        "<slug:code>/filings/<int:pk>/pdf/",
        public.PublicFilingPackageView.as_view(),
        name="public-package",
    ),
    path("<slug:code>/pages/<int:pk>/", public.PublicPageDetailView.as_view(), name="public-page"),
]
