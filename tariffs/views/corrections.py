from functools import cached_property
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import FormView
from carriers.roles import Right
from common.dates import DAY, add_months, period_of
from common.money import counted
from tariffs.forms.tariffs import CorrectionsForm
from tariffs.models import Tariff
from tariffs.services import corrections


class TariffCorrectionsView(FormView):
    right = Right.EDIT_TARIFFS
    model = Tariff
    form_class = CorrectionsForm
    template_name = "tariffs/corrections.html"
    lead = (
        "The template that this tariff was copied from has since been corrected. Your bills stay "
        "as they are until you file a correction. Check each one against your own filing."
    )

    @cached_property
    def offers(self) -> list[corrections.OfferedCorrection]:
        return corrections.offered_corrections(self.record)

    def get_title(self) -> str:
        return f"Corrections for {self.record}"

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())

    def get_form_kwargs(self) -> dict[str, Any]:
        today = self.member.carrier.today()
        keys = [offer.correction.key for offer in self.offers]
        # A change on the first of a month splits no month's minutes.
        notice_ends = today + (self.record.notice_days or 1) * DAY
        effective_on = add_months(period_of(notice_ends - DAY), 1)
        return super().get_form_kwargs() | {
            "keys": keys,
            "initial": {"keys": keys, "issued_on": today, "effective_on": effective_on},
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"offers": self.offers}

    def form_valid(self, form: Any) -> HttpResponse:
        if "decline" in self.request.POST:
            keys = form.cleaned_data["keys"]
            corrections.decline_corrections(tariff=self.record, keys=keys)
            self.show_success(f"Declined {counted(len(keys), 'correction')}.")
            return redirect(self.cancel_url())
        filing = corrections.draft_corrections(tariff=self.record, **form.cleaned_data)
        return redirect(filing.get_absolute_url())
