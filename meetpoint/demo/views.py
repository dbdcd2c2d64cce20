import io
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from billing.services.review import last_issued_period
from carriers.roles import Right
from carriers.views.base import CarrierView
from common.dates import add_months, period_of, period_text
from common.files.writing import download
from meetpoint.demo import cast, traffic
from usage.services.importing import receive_file


class SampleView(CarrierView):
    """The calls of the first month not yet billed: to download, or to import in one click."""

    right = Right.BILL

    def _sample(self) -> tuple[str, bytes]:
        carrier = self.member.carrier
        if not (settings.DEMO and carrier.slug in cast.CARRIERS):
            raise Http404
        period = add_months(last_issued_period() or period_of(carrier.today()), 1)
        return f"calls-{period_text(period)}", traffic.sample_file(carrier.slug, period)

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        name, content = self._sample()
        return download(content, name=name, kind="csv")

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        name, content = self._sample()
        return redirect(
            receive_file(content=io.BytesIO(content), name=f"{name}.csv", size=len(content))
        )
