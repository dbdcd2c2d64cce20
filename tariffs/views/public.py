"""A carrier's tariffs, for anyone. The scope is a customer's with no account, so no draft shows."""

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
from tariffs.services.marking import Marked
from tariffs.views import reading

# All visitors together may have this many times one visitor's PDFs, to leave the portal room.
VISITORS_PRINTING_AT_ONCE = 5


class PublicView(View):
    carrier: Carrier

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not self.is_within_limits(rate_limits.visitor_key(request)):
            return rate_limits.too_many_requests(request)
        self.carrier = get_object_or_404(Carrier, slug=kwargs["carrier"])
        with tenant_transaction(Scope(carrier_id=self.carrier.pk, slug=self.carrier.slug, bans=())):
            try:
                return super().dispatch(request, *args, **kwargs)
            except Refused as refusal:
                return self.show("base", "That cannot be shown", {"refusal": refusal}, status=400)

    def is_within_limits(self, visitor: str) -> bool:
        return rate_limits.allow(f"pages {visitor}", per_minute=settings.PUBLIC_PAGES_A_MINUTE)

    @cached_property
    def tariff(self) -> Tariff:
        return get_object_or_404(Tariff, code=self.kwargs["code"])

    @cached_property
    def filing(self) -> Filing:
        return get_object_or_404(self.tariff.filings, pk=self.kwargs["pk"])

    def show(self, name: str, title: str, more: dict[str, Any], status: int = 200) -> HttpResponse:
        tariff = self.tariff if "code" in self.kwargs else None
        context = {"public": True, "carrier": self.carrier, "tariff": tariff, "title": title}
        return render(self.request, f"tariffs/public/{name}.html", context | more, status=status)


class PublicPdfView(PublicView):
    def is_within_limits(self, visitor: str) -> bool:
        limit = settings.PUBLIC_PDFS_A_MINUTE
        # A visitor's refused requests must not use up the limit that everyone shares.
        if not rate_limits.allow(f"pdfs {visitor}", per_minute=limit):
            return False
        return rate_limits.allow("pdfs", per_minute=limit * VISITORS_PRINTING_AT_ONCE)


class TariffListView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        # A carrier with nothing on file has no site, which would only show that it is here.
        tariffs = get_list_or_404(Tariff)
        return self.show("list", f"Tariffs of {self.carrier}", {"tariffs": tariffs})


class TariffView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        context = reading.tariff_context(request, self.tariff)
        context["pdf_url"] = reverse("public-tariff-pdf", kwargs=kwargs)
        return self.show("tariff", self.tariff.name, context)


class TariffPdfView(PublicPdfView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.tariff_download(self.tariff, reading.as_of(request, self.tariff))


class FilingView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return self.show("filing", str(self.filing), reading.filing_context(Marked(self.filing)))


class PackageView(PublicPdfView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.package_download(self.filing)


class PageView(PublicView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        page = get_object_or_404(pages_on_record(), pk=kwargs["pk"], filing__tariff=self.tariff)
        return self.show("page", page.label, reading.page_context(page))
