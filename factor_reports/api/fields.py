"""What reporting's serializers share."""

from typing import Any

from rest_framework import serializers
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet
from carriers.framework.attachments import AttachmentViewSet
from carriers.roles import Right
from common.files import attachments
from common.rest.conventions import NamedField
from common.trade import FactorKind
from customers.models import Account
from factor_reports.models import Document


def text(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=2000, **options)


def uploads(**options: Any) -> serializers.ListField:
    help_text = f"As multipart. {attachments.LIMITS}"
    return serializers.ListField(child=serializers.FileField(), help_text=help_text, **options)


def percents() -> serializers.DictField:
    return serializers.DictField(
        source="percents",
        child=serializers.IntegerField(min_value=0, max_value=100),
        help_text="By the keys in `accounts/ID/reporting/`. As multipart: `figures.KEY=60`.",
    )


class AboutAFactorSerializer(serializers.Serializer[Any]):
    ban = NamedField("ban", source="account", queryset=Account.objects.all())
    kind = serializers.ChoiceField(FactorKind.choices())


class SlotSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    factor = serializers.CharField()
    direction = serializers.CharField()
    call_type = serializers.CharField()
    is_billed = serializers.BooleanField(help_text="False for one that is only kept on record.")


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

    queryset, serializer_class = Document.objects.all(), DocumentSerializer


class ReportingViewSet(ReadViewSet):
    read_right, write_right = Right.ENTER, Right.BILL

    def step(self, service: Any, name: str, arguments: Any = serializers.Serializer) -> Response:
        """Calls a service with the addressed record as `name`, and answers with that record."""
        record = self.get_object()
        service(**{name: record}, today=self.today, **self.valid(arguments))
        return self.answer(record)
