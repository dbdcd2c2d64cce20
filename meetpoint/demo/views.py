import io
from datetime import date
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import CarrierView
from carriers.models import Carrier
from carriers.roles import Right
from common.dates import add_months, period_of, period_text
from common.files.writing import download
from meetpoint.demo import cast, traffic
from usage.models import UsageFile
from usage.services.importing import receive_file


def sample_period(carrier: Carrier) -> date | None:
    """The month just ended, until the visitor has imported it."""
    if not (settings.DEMO and carrier.slug in cast.CARRIERS):
        return None
    period = add_months(period_of(carrier.today()), -1)
    uploaded = UsageFile.objects.filter(source__is_default=True, withdrawn_at=None)
    return None if uploaded.filter(last_day__gte=period).exists() else period


class SampleView(CarrierView):
    """A month of calls: to download, or to import in one click."""

    right = Right.BILL

    def _sample(self) -> tuple[str, bytes]:
        carrier = self.member.carrier
        period = sample_period(carrier)
        if period is None:
            raise Http404
        return f"calls-{period_text(period)}", traffic.sample_file(carrier.slug, period)

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        name, content = self._sample()
        return download(content, name=name, kind="csv")

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        name, content = self._sample()
        return redirect(
            receive_file(content=io.BytesIO(content), name=f"{name}.csv", size=len(content))
        )
