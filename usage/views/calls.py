from typing import Any

from django.http import HttpRequest, HttpResponseBase

from carriers.framework.views import PageView
from carriers.roles import Right
from common.errors import Refused
from common.files.writing import download_file
from common.web.forms import show_refusal
from usage.forms.calls import SearchForm
from usage.services import calls, suspense

PER_PAGE = 50


class CallSearchView(PageView):
    right = Right.ENTER
    title, template_name = "Calls", "usage/calls.html"
    lead = (
        "Each call, at its end office's local time, with the jurisdiction that its record shows. "
        "Undetermined calls are split by the percent interstate usage (PIU)."
    )

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:  # type: ignore[override]
        form, found = SearchForm(request.GET), {}
        if form.is_valid():
            search = form.search(self.member.carrier.today())
            try:
                if request.GET.get("export") == "csv":
                    return download_file(calls.export(search), name="calls", kind="csv")
                page = calls.find(search, cursor=request.GET.get("cursor", ""), limit=PER_PAGE)
            except Refused as refusal:
                show_refusal(form, refusal)
            else:
                form = SearchForm(initial=vars(search))
                minutes = suspense.minutes(int(page.seconds * 10))
                found = {"page": page, "search": search, "minutes": minutes}
        return self.render_to_response(self.get_context_data(form=form, **found))
