from typing import Any

from django.conf import settings
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from carriers.services import mail_check
from common import mail


class MailSettingsSerializer(serializers.Serializer[Any]):
    has_server = serializers.BooleanField(help_text="If false, mail is only saved in a folder.")
    from_address = serializers.CharField()


class MailSettingsApi(CarrierApi):
    """Whether a mail server is set, and the address that mail is sent from."""

    read_right = Right.READ_BOOKS
    serializer_class = MailSettingsSerializer

    def get(self, request: Request) -> Response:
        return self.answer(
            {"has_server": mail.has_server(), "from_address": settings.DEFAULT_FROM_EMAIL}
        )


class MailCheckSerializer(serializers.Serializer[Any]):
    to = serializers.EmailField(
        required=False,
        help_text="Either the token holder's address, which is the default, or the carrier's "
        "billing email.",
    )


class MailCheckResultSerializer(serializers.Serializer[Any]):
    address = serializers.CharField()
    outcome = serializers.ChoiceField(mail.MailOutcome.choices)
    reply = serializers.CharField(help_text="The mail server's answer, or the connection error.")
    message = serializers.SerializerMethodField()

    def get_message(self, result: mail.MailResult) -> str:
        return mail_check.describe_result(result)


class MailCheckApi(CarrierApi):
    """Send a test message now. The status is 200 even if the mail fails, so check `outcome`."""

    write_right = Right.ADMINISTER
    serializer_class = MailCheckResultSerializer

    @extend_schema(request=MailCheckSerializer)
    def post(self, request: Request) -> Response:
        return self.answer(mail_check.send_test_message(**self.valid(MailCheckSerializer)))
