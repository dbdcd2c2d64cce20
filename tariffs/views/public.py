"""The public tariff site, which needs no sign-in.

It reads the database as a customer that has no accounts, so row-level security hides every draft.
"""

from functools import cached_property
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_list_or_404, get_object_or_404, render
from django.urls import reverse
from django.views import View

from carriers.framework import rate_limits
from carriers.models import Carrier
from common.errors import Refused
from common.tenancy import Scope, tenant_transaction
from tariffs.models import Filing, Tariff
from tariffs.printing import documents
from tariffs.services.book import pages_on_record
from tariffs.services.marking import MarkedFiling
from tariffs.views.context import (
    build_filing_context,
    build_page_context,
    build_tariff_context,
    get_as_of_date,
)

# All visitors together may download this many times one visitor's limit of PDFs. PDFs are slow to
# render, so without this limit the public site could crowd out the portal.
SHARED_PDF_LIMIT_MULTIPLIER = 5


class PublicView(View):
    carrier: Carrier

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not self.is_within_limits(rate_limits.visitor_key(request)):
            return rate_limits.too_many_requests(request)
        self.carrier = get_object_or_404(Carrier, slug=kwargs["carrier"])
        scope = Scope(carrier_id=self.carrier.pk, slug=self.carrier.slug, bans=())
        with tenant_transaction(scope):
            try:
                return super().dispatch(request, *args, **kwargs)
            except Refused as refusal:
                return self.render_page(
                    "tariffs/public/base.html",
                    "This page cannot be shown",
                    {"refusal": refusal},
                    status=400,
                )

    def is_within_limits(self, visitor: str) -> bool:
        return rate_limits.allow_request(
            f"pages {visitor}", per_minute=settings.PUBLIC_PAGES_A_MINUTE
        )

    @cached_property
    def tariff(self) -> Tariff:
        return get_object_or_404(Tariff, code=self.kwargs["code"], is_concurrence=False)

    @cached_property
    def filing(self) -> Filing:
        return get_object_or_404(self.tariff.filings, pk=self.kwargs["pk"])

    def render_page(
        self, template_name: str, title: str, extra_context: dict[str, Any], status: int = 200
    ) -> HttpResponse:
        tariff = self.tariff if "code" in self.kwargs else None
        context = {"public": True, "carrier": self.carrier, "tariff": tariff, "title": title}
        return render(self.request, template_name, context | extra_context, status=status)


class PublicPdfView(PublicView):
    def is_within_limits(self, visitor: str) -> bool:
        limit = settings.PUBLIC_PDFS_A_MINUTE
        # A visitor's refused requests must not use up the limit that everyone shares.
        if not rate_limits.allow_request(f"pdfs {visitor}", per_minute=limit):
            return False
        return rate_limits.allow_request("pdfs", per_minute=limit * SHARED_PDF_LIMIT_MULTIPLIER)


class PublicTariffListView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        # A carrier with nothing on file gets a 404. An empty list would reveal that it exists.
        tariffs = get_list_or_404(Tariff, is_concurrence=False)
        return self.render_page(
            "tariffs/public/list.html", f"Tariffs of {self.carrier}", {"tariffs": tariffs}
        )


class PublicTariffDetailView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        context = build_tariff_context(request, self.tariff)
        context["pdf_url"] = reverse("public-tariff-pdf", kwargs=kwargs)
        return self.render_page("tariffs/public/tariff.html", self.tariff.name, context)


class PublicTariffPdfView(PublicPdfView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.download_tariff(self.tariff, get_as_of_date(request, self.tariff))


class PublicFilingDetailView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        context = build_filing_context(MarkedFiling(self.filing))
        return self.render_page("tariffs/public/filing.html", str(self.filing), context)


class PublicFilingPackageView(PublicPdfView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.download_filing_package(self.filing)


class PublicPageDetailView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        page = get_object_or_404(pages_on_record(), pk=kwargs["pk"], filing__tariff=self.tariff)
        return self.render_page("tariffs/public/page.html", page.label, build_page_context(page))
