"""A filing's pages, and what stands on them. Only a draft's can be written."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import PriceField
from tariffs.api.fields import marked
from tariffs.filtersets import FilingPageFilterSet, ItemFilterSet
from tariffs.models import Filing, Item, PageRevision, Paragraph, Rate, Term
from tariffs.services import items, pages
from tariffs.services.pages import PageChange

ITEM_FIELDS = ("id", "url", "page", "position", "section", "symbol", "chosen_symbol", "symbols")


class ItemSerializer(RecordSerializer):
    position = serializers.IntegerField(
        required=False, min_value=0, help_text="Among all the page's items, from 0."
    )
    symbol = serializers.CharField(read_only=True, help_text="In the margin, such as I or MR.")
    chosen_symbol = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=12,
        help_text="One of `symbols`, in place of the proposed one. Blank for the proposed one.",
    )
    symbols = serializers.SerializerMethodField(
        help_text="Those that the change allows, the proposed one first. `-` is for none."
    )

    def to_representation(self, item: Item) -> dict[str, Any]:
        filing = item.page.filing
        return super().to_representation(marked(self, filing).item(item))

    def get_symbols(self, item: Item) -> list[str]:
        filing = item.page.filing
        return marked(self, filing).options(item) if filing.is_draft else []


class TariffParagraphSerializer(ItemSerializer):
    class Meta:
        model = Paragraph
        fields = (*ITEM_FIELDS, "heading", "text")


class TariffTermSerializer(ItemSerializer):
    value = serializers.DictField(help_text="Whole, as `term-kinds/` describes it.")
    text = serializers.CharField(source="rule.text", read_only=True)

    class Meta:
        model = Term
        fields = (*ITEM_FIELDS, "key", "value", "text")


class TariffRateSerializer(ItemSerializer):
    amount = PriceField(required=False, allow_null=True)
    additional_amount = PriceField(required=False, allow_null=True)

    class Meta:
        model = Rate
        fields = (
            *ITEM_FIELDS,
            *("element", "name", "unit", "per", "pricing", "amount", "additional_amount"),
            *("category", "direction", "call_types", "routes", "interconnection", "miles_over"),
            *("miles_to", "not_under_meet_point", "first_day", "last_day"),
        )


class ItemViewSet(RecordViewSet):
    read_right, write_right = Right.READ_BOOKS, Right.EDIT_TARIFFS
    filterset_class = ItemFilterSet
    remove = items.delete_item

    def perform_update(self, serializer: Any) -> None:
        given, item = dict(serializer.validated_data), serializer.instance
        position, letters = given.pop("position", None), given.pop("chosen_symbol", None)
        for name, value in given.items():
            setattr(item, name, value)
        items.save_item(record=item, position=position)
        if letters is not None:
            items.choose_symbol(item=item, letters=letters)


class ParagraphViewSet(ItemViewSet):
    """Changing `page` moves one to another page of the same draft."""

    queryset = Paragraph.objects.select_related("page__filing__tariff")
    serializer_class = TariffParagraphSerializer


class TermViewSet(ItemViewSet):
    """A term's `text` is printed from its `value`, which is what billing uses."""

    queryset = Term.objects.select_related("page__filing__tariff")
    serializer_class = TariffTermSerializer


class DatedStepSerializer(serializers.Serializer[Any]):
    first_day = serializers.DateField()
    amount = PriceField()
    additional_amount = PriceField(required=False, allow_null=True)


class RateViewSet(ItemViewSet):
    """A blank condition matches every access call. Two rates may not price the same thing."""

    queryset = Rate.objects.select_related("page__filing__tariff")
    serializer_class = TariffRateSerializer

    @extend_schema(request=DatedStepSerializer, responses={201: TariffRateSerializer})
    @action(detail=True, methods=["post"])
    def step(self, request: Request, pk: str) -> Response:
        """End the rate the day before `first_day`, and add a copy at the new price."""
        rate = self.get_object()
        return self.answer(items.add_step(rate=rate, **self.valid(DatedStepSerializer)), 201)


class GapSerializer(serializers.Serializer[Any]):
    after = serializers.IntegerField(help_text="The position of the item above it, or -1.")
    section = serializers.CharField()
    symbol = serializers.CharField()
    text = serializers.CharField()


class MarginSerializer(serializers.Serializer[Any]):
    title = serializers.CharField(default="", help_text="The title's symbol.")
    gaps = GapSerializer(many=True, default=list, help_text="Where something left the page.")
    notes = serializers.ListField(child=serializers.CharField(), default=list)


class FilingPageSerializer(RecordSerializer):
    url = serializers.HyperlinkedIdentityField("filingpage-detail")
    filing = serializers.PrimaryKeyRelatedField(queryset=Filing.objects.all())
    change = serializers.ChoiceField(PageChange.choices)
    label = serializers.CharField(read_only=True)  # type: ignore[assignment]
    margin = MarginSerializer(read_only=True)
    paragraphs = TariffParagraphSerializer(many=True, read_only=True)
    terms = TariffTermSerializer(many=True, read_only=True)
    rates = TariffRateSerializer(many=True, read_only=True)

    class Meta:
        model = PageRevision
        fields = (
            *("id", "url", "filing", "change", "section", "number", "revision", "label", "title"),
            *("margin", "paragraphs", "terms", "rates"),
        )
        extra_kwargs = {  # noqa: RUF012
            "title": {"required": False, "help_text": "A revised page keeps its own by default."},
            "revision": {"help_text": "Given only for an entered page."},
        }

    def to_representation(self, page: PageRevision) -> dict[str, Any]:
        return super().to_representation(marked(self, page.filing).page(page.pk))


class FilingPageViewSet(RecordViewSet):
    """A `revised` page begins as a copy of its latest revision, with all its items."""

    read_right, write_right = Right.READ_BOOKS, Right.EDIT_TARIFFS
    queryset = PageRevision.objects.select_related("filing__tariff")
    serializer_class, filterset_class = FilingPageSerializer, FilingPageFilterSet
    save, remove = pages.save_page, pages.remove_page

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = pages.add_page(**serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        page, given = serializer.instance, serializer.validated_data
        either = (PageChange.REVISED, PageChange.CANCELLED)
        if page.change in either and given.get("change") in either:
            page.cancelled = given["change"] == PageChange.CANCELLED
        for name in ("filing", "change"):
            if given.pop(name, getattr(page, name)) != getattr(page, name):
                raise Refused("This cannot change. Add the page again instead.", field=name)
        super().perform_update(serializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="start-again")
    def start_again(self, request: Request, pk: str) -> Response:
        """Drop the draft's changes to the page, and copy the latest revision on file."""
        page = self.get_object()
        pages.start_again(page=page)
        return self.answer(page)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="keep-own-text")
    def keep_own_text(self, request: Request, pk: str) -> Response:
        """Let a stale page replace the revision that was filed since it was drafted."""
        page = self.get_object()
        pages.keep_own_text(page=page)
        return self.answer(page)
