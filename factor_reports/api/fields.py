"""Fields, serializers and view sets that the factor report, request and audit APIs share."""

from collections.abc import Callable
from typing import Any

from rest_framework import serializers
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet
from carriers.framework.attachments import AttachmentViewSet
from carriers.roles import Right
from common.files import attachments
from common.rest.conventions import CodeRelatedField
from common.trade import call_factor_choices
from customers.models import Account
from factor_reports.models import Document


def text_field(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=2000, **options)


def documents_field(**options: Any) -> serializers.ListField:
    help_text = f"Send these as multipart. {attachments.LIMITS_TEXT}"
    return serializers.ListField(child=serializers.FileField(), help_text=help_text, **options)


def percents_field() -> serializers.DictField:
    return serializers.DictField(
        source="percents",
        child=serializers.IntegerField(min_value=0, max_value=100),
        help_text="Use the keys in `accounts/ID/reporting/`. In multipart: `figures.KEY=60`.",
    )


class AccountFactorSerializer(serializers.Serializer[Any]):
    ban = CodeRelatedField("ban", source="account", queryset=Account.objects.all())
    kind = serializers.ChoiceField(call_factor_choices())


class SlotSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    factor = serializers.CharField()
    direction = serializers.CharField()
    call_type = serializers.CharField()
    is_billed = serializers.BooleanField(help_text="False if the factor is only kept on record.")


class FigureSerializer(SlotSerializer):
    percent = serializers.IntegerField()
    previous = serializers.IntegerField(allow_null=True)
    previous_is_default = serializers.BooleanField()


class DocumentSerializer(serializers.ModelSerializer[Document]):
    content = serializers.HyperlinkedIdentityField("document-content")

    class Meta:
        model = Document
        fields = ("id", "url", "name", "size", "sha256", "content")


class DocumentViewSet(AttachmentViewSet):
    """A file attached to a report, to the answer to a request, or to an audit."""

    queryset = Document.objects.all()
    serializer_class = DocumentSerializer


class ReportingViewSet(ReadViewSet):
    read_right = Right.ENTER
    write_right = Right.BILL

    def call_service(
        self,
        service: Callable[..., object],
        record_argument: str,
        input_serializer: type[serializers.Serializer[Any]] = serializers.Serializer,
    ) -> Response:
        """Call a service with the URL's record and the request's data, and return the record."""
        record = self.get_object()
        service(**{record_argument: record}, today=self.today, **self.valid(input_serializer))
        return self.answer(record)
