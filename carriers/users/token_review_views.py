"""After a new password, a person reviews what could have been made with the old one."""

from functools import cached_property
from typing import Any, cast

from django import forms
from django.contrib.auth.mixins import LoginRequiredMixin
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.http import url_has_allowed_host_and_scheme

from carriers.models import ApiToken
from carriers.services.carriers import memberships_of
from carriers.users import token_review
from carriers.users.sign_in import admitted_memberships
from carriers.views.onboarding import signed_in_user
from common.dates import long_date
from common.money import counted
from common.web.views import AtomicFormView


def _describe_token(token: ApiToken) -> str:
    carrier = token.membership.carrier
    created = long_date(carrier.local_date(token.created_at))
    if token.used_at:
        usage = f"last used {long_date(carrier.local_date(token.used_at))}"
    else:
        usage = "never used"
    return f"{token.name}, at {carrier} (created {created}, {usage})"


class TokenReviewForm(forms.Form):
    revoke = forms.TypedMultipleChoiceField(
        label="Tokens to revoke", coerce=int, required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *, tokens: list[ApiToken], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        field = cast(forms.ChoiceField, self.fields["revoke"])
        field.choices = [(token.pk, _describe_token(token)) for token in tokens]


class TokenReviewView(LoginRequiredMixin, AtomicFormView):
    title = "Review your API tokens"
    template_name = "carriers/token_review.html"
    form_class = TokenReviewForm

    @cached_property
    def tokens(self) -> list[ApiToken]:
        return token_review.unexpired_tokens(signed_in_user(self.request))

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"tokens": self.tokens}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        memberships = admitted_memberships(
            self.request, memberships_of(signed_in_user(self.request))
        )
        return super().get_context_data(**kwargs) | {
            "tokens": self.tokens,
            "webhooks": token_review.owned_webhooks(memberships),
        }

    def form_valid(self, form: Any) -> HttpResponse:
        if "revoke_all" in self.request.POST:
            chosen = self.tokens
        else:
            chosen = [token for token in self.tokens if token.pk in form.cleaned_data["revoke"]]
        token_review.finish_review(user=signed_in_user(self.request), revoke=chosen)
        if chosen:
            self.show_success(f"Revoked {counted(len(chosen), 'token')}.")
        next_url = self.request.GET.get("next", "")
        if url_has_allowed_host_and_scheme(next_url, allowed_hosts=None):
            return redirect(next_url)
        return redirect("/")
