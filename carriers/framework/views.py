"""The pages of one carrier. Each names the right that it needs, or nobody may open it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, ClassVar

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.views import View

from carriers.models import Membership, User
from carriers.roles import Right
from carriers.services.carriers import memberships_of
from carriers.users.sign_in import admitted_memberships
from common.db.records import delete_unused
from common.errors import Refused
from common.tenancy import tenant_transaction
from common.web import views
from common.web.links import link
from common.web.views import Button


class CarrierView(View):
    right: ClassVar[Right | None] = None
    # Of the record that the address names, if it names one.
    model: ClassVar[Any] = None
    member: Membership

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not isinstance(request.user, User):
            return redirect_to_login(request.get_full_path())
        memberships = memberships_of(request.user)
        member = next((m for m in memberships if m.carrier.slug == kwargs["carrier"]), None)
        if member is None:
            raise Http404
        # A customer's pages read its other carriers too, so they must be given only these.
        if member not in (memberships := admitted_memberships(request, memberships)):
            messages.warning(request, f"{member.carrier} requires two-factor sign-in. Set it up.")
            return redirect("mfa_activate_totp")
        if not member.may(self.right):
            raise PermissionDenied
        self.member = member
        vars(request).update(member=member, memberships=memberships)
        with tenant_transaction(member.scope()), timezone.override(member.carrier.time_zone):
            try:
                with transaction.atomic():
                    response = super().dispatch(request, *args, **kwargs)
                    # Templates run queries too, so they are rendered inside the scope.
                    if isinstance(response, TemplateResponse):
                        response.render()
            except Refused as refusal:
                response = self.refused(refusal)
        add_never_cache_headers(response)
        return response

    def refused(self, refusal: Refused) -> HttpResponse:
        context = {"title": "That cannot be done", "refusal": refusal}
        return render(self.request, "common/refused.html", context, status=400)

    def get_queryset(self) -> Any:
        return self.model.objects.all()

    @cached_property
    def record(self) -> Any:
        return get_object_or_404(self.get_queryset(), pk=self.kwargs["pk"])

    def button(self, right: Right, label: str, url: str, *, primary: bool = False) -> list[Button]:
        """For those who hold the right."""
        return [Button(label, url, primary)] if self.member.may(right) else []


class PageView(CarrierView, views.Page):
    pass


class DetailView(PageView):
    def get_title(self) -> str:
        return str(self.record)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(record=self.record, **kwargs)


class ListView(views.ListPage, CarrierView):
    # The label and route of the page that adds a row, and the right that changing rows needs.
    add: ClassVar[tuple[str, str] | None] = None
    edit_right: ClassVar[Right | None] = None

    def buttons(self) -> Sequence[Button]:
        if self.add is None or self.edit_right is None:
            return ()
        return self.button(self.edit_right, self.add[0], link(self.add[1]), primary=True)

    def hidden_columns(self) -> Sequence[str]:
        return () if self.member.may(self.edit_right) else ("actions",)


class FormView(CarrierView, views.FormPage):
    # The route that Cancel leads to.
    back: ClassVar[str] = "home"

    def cancel_url(self) -> str:
        return link(self.back)


class RecordView(FormView):
    """Adds a record, or edits the one that the address names."""

    save: ClassVar[Callable[..., None]]

    def get_title(self) -> str:
        adding = "pk" not in self.kwargs
        return f"Add {self.model._meta.verbose_name}" if adding else f"Edit {self.record}"

    def get_form_kwargs(self) -> dict[str, Any]:
        if "pk" not in self.kwargs:
            return super().get_form_kwargs() | {"initial": self.request.GET.dict()}
        # A copy: the form writes into its instance even what it then rejects.
        return super().get_form_kwargs() | {"instance": self.get_queryset().get(pk=self.record.pk)}

    def form_valid(self, form: Any) -> HttpResponse:
        record = form.instance
        type(self).save(record=record)
        self.show_success(f"Saved {record}.")
        return redirect(getattr(record, "get_absolute_url", self.cancel_url)())


class ActionView(CarrierView, ABC):
    """A button's work. A refusal is shown on the page that it came from."""

    @abstractmethod
    def act(self) -> str:
        """Do the work, and return what to tell the person."""

    @abstractmethod
    def next_url(self) -> str: ...

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        if success_message := self.act():
            messages.success(request, success_message)
        return redirect(self.next_url())

    def refused(self, refusal: Refused) -> HttpResponse:
        messages.error(self.request, str(refusal))
        return redirect(self.next_url())


class DeleteView(ActionView):
    verb: ClassVar[str] = "Delete"
    consequence: ClassVar[str] = "The audit trail keeps what it held."
    back: ClassVar[str]
    remove: ClassVar[Callable[..., None]] = delete_unused

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        title = f"{self.verb} {str(self.record).rstrip('.')}?"
        return render(request, "common/confirm.html", {"title": title, "view": self})

    def act(self) -> str:
        name = str(self.record)
        type(self).remove(record=self.record)
        return f"Removed {name}."

    def next_url(self) -> str:
        return link(self.back)


def record_pages(
    folder: str, route: str, edit: type[RecordView], delete: type[DeleteView]
) -> list[URLPattern]:
    return [
        path(f"{folder}/add/", edit.as_view(), name=f"{route}-add"),
        path(f"{folder}/<int:pk>/edit/", edit.as_view(), name=f"{route}-edit"),
        path(f"{folder}/<int:pk>/delete/", delete.as_view(), name=f"{route}-delete"),
    ]
