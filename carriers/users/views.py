"""API tokens. Each person has their own; an owner sees and revokes them all."""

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
    table_class, filterset_class = TokenTable, TokenFilterSet

    def get_queryset(self) -> QuerySet[ApiToken]:
        return people.tokens_managed_by(self.member)


class TokenAddView(FormView):
    right = Right.ENTER
    title, submit, back = "Create an API token", "Create token", "tokens"
    form_class = TokenForm

    def form_valid(self, form: Any) -> HttpResponse:
        _, secret = people.create_token(member=self.member, **form.cleaned_data)
        # Not after a redirect, which would have to store the secret on the way.
        return render(
            self.request, "carriers/token.html", {"title": "Your token", "secret": secret}
        )


class TokenRevokeView(DeleteView):
    right = Right.ENTER
    verb, back = "Revoke", "tokens"
    consequence = "Whatever uses it stops working at once."
    remove = people.revoke_token

    def get_queryset(self) -> QuerySet[ApiToken]:
        return people.tokens_managed_by(self.member)
