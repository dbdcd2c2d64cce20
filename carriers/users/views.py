"""The API token pages. Each person manages their own tokens, and an owner manages everyone's."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from carriers.framework.views import DeleteView, FormView, ListView
from carriers.models import ApiToken
from carriers.roles import Right
from carriers.users import people
from carriers.users.filtersets import TokenFilterSet
from carriers.users.forms import TokenForm
from carriers.users.tables import TokenTable


class TokenListView(ListView):
    right = edit_right = Right.ENTER
    title = "API tokens"
    lead = "A token lets a program do what you can do here, and no more."
    empty = "Create a token to connect another system."
    add = ("Create token", "token-add")
    table_class = TokenTable
    filterset_class = TokenFilterSet

    def get_queryset(self) -> QuerySet[ApiToken]:
        return people.tokens_managed_by(self.member)


class TokenAddView(FormView):
    right = Right.ENTER
    title = "Create an API token"
    submit = "Create token"
    back = "tokens"
    form_class = TokenForm

    def form_valid(self, form: Any) -> HttpResponse:
        _, secret = people.create_token(member=self.member, **form.cleaned_data)
        # There is no redirect, because that would mean storing the secret for the next page.
        return render(
            self.request, "carriers/token.html", {"title": "Your token", "secret": secret}
        )


class TokenRevokeView(DeleteView):
    right = Right.ENTER
    verb = "Revoke"
    back = "tokens"
    consequence = "Any program that uses it stops working immediately."
    remove = people.revoke_token

    def get_queryset(self) -> QuerySet[ApiToken]:
        return people.tokens_managed_by(self.member)
