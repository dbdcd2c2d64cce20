from typing import Any

from django.http import HttpRequest, HttpResponseBase

from carriers.framework.views import PageView
from carriers.roles import Right
from common.errors import Refused
from common.files.writing import file_download_response
from common.web.forms import add_refusal_to_form
from usage.forms.calls import CallSearchForm
from usage.services import calls, suspense

CALLS_PER_PAGE = 50


class CallSearchView(PageView):
    right = Right.ENTER
    title = "Calls"
    lead = (
        "Each call is shown in its end office's local time, with the jurisdiction from its record. "
        "Undetermined calls are split by the percent interstate usage (PIU)."
    )
    template_name = "usage/calls.html"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        form = CallSearchForm(request.GET)
        if form.is_valid():
            search = form.get_search(self.member.carrier.today())
            try:
                if request.GET.get("export") == "csv":
                    return file_download_response(
                        calls.export_calls(search), name="calls", kind="csv"
                    )
                return self._render_results(search)
            except Refused as refusal:
                add_refusal_to_form(form, refusal)
        return self.render_to_response(self.get_context_data(form=form))

    def _render_results(self, search: calls.CallSearch) -> HttpResponseBase:
        page = calls.search_calls(
            search, cursor=self.request.GET.get("cursor", ""), limit=CALLS_PER_PAGE
        )
        context = self.get_context_data(
            # A new form shows the default dates that the search used.
            form=CallSearchForm(initial=vars(search)),
            search=search,
            page=page,
            minutes=suspense.tenths_to_minutes(int(page.seconds * 10)),
        )
        return self.render_to_response(context)
