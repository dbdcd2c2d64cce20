"""The page that says whether mail works, and sends a test message."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import FormView
from carriers.roles import Right
from carriers.services import mail_check
from common import mail
from common.web.links import link


class MailCheckForm(forms.Form):
    to = forms.ChoiceField(
        label="Send a test message to",
        choices=lambda: [(address, address) for address in mail_check.allowed_addresses()],
        widget=forms.RadioSelect,
        help_text="Your own address, or the carrier's billing email.",
    )


class MailCheckView(FormView):
    right = Right.ADMINISTER
    title = "Email"
    submit = "Send test message"
    template_name = "carriers/mail.html"
    form_class = MailCheckForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"initial": {"to": self.member.email}}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "has_server": mail.has_server(),
            "from_address": settings.DEFAULT_FROM_EMAIL,
        }

    def form_valid(self, form: Any) -> HttpResponse:
        result = mail_check.send_test_message(to=form.cleaned_data["to"])
        if result.failed:
            level = messages.ERROR
        elif result.outcome == mail.MailOutcome.NO_SERVER:
            level = messages.WARNING
        else:
            level = messages.SUCCESS
        messages.add_message(self.request, level, mail_check.describe_result(result))
        return redirect(link("mail"))
