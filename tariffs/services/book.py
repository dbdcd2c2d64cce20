"""Reading a tariff: every revision of its pages, and which of them hold on a day."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property, lru_cache

from django.db.models import F, QuerySet, prefetch_related_objects

from common.dates import DAY
from common.trade import USAGE_UNITS
from tariffs.models import Filing, PageRevision, Rate, Tariff
from tariffs.schedule import Citation, Dated, ItemRate, Schedule, StatedTerm, UsageRate

ITEMS = ("paragraphs", "terms", "rates")
History = list[Dated[PageRevision]]


class Book:
    """All that has been filed for one tariff, as read once."""

    def __init__(self, tariff: Tariff) -> None:
        self.tariff = tariff

    @cached_property
    def filings(self) -> list[Filing]:
        """In the order of filing, with those since withdrawn or rejected."""
        found = self.tariff.filings.exclude(status=Filing.Status.DRAFT)
        found = found.order_by(F("sequence").asc(nulls_first=True), "pk")
        return list(found.prefetch_related("pages"))

    @cached_property
    def pages(self) -> list[PageRevision]:
        every = [page for filing in self.filings for page in filing.pages.all()]
        prefetch_related_objects(every, *ITEMS)
        return sorted(every, key=lambda page: (page.place, page.revision))

    @cached_property
    def standing(self) -> list[PageRevision]:
        return [page for page in self.pages if page.filing.stands]

    @cached_property
    def latest(self) -> dict[tuple[int, ...], PageRevision]:
        """Each page's last standing revision, which may not be in force yet, or may cancel it."""
        return {page.place: page for page in self.standing}

    def revisions_of(self, page: PageRevision) -> list[PageRevision]:
        return [each for each in self.pages if each.place == page.place]

    def base_of(self, page: PageRevision) -> PageRevision | None:
        return next((p for p in self.revisions_of(page) if p.revision == page.based_on), None)

    def next_revision(self, page: PageRevision) -> int:
        """The number of a withdrawn or rejected revision is never used again."""
        return max((each.revision + 1 for each in self.revisions_of(page)), default=0)

    def is_stale(self, draft: PageRevision) -> bool:
        """Whether the page on file is no longer the one that the draft began from."""
        latest = self.latest.get(draft.place)
        return draft.based_on != (latest.revision if latest else None)

    def history(self, drafts: Sequence[PageRevision] = ()) -> History:
        """Each revision in page order, with the days that it holds, as if `drafts` were filed."""
        replaced = {page.place: page.filing.effective_on for page in drafts}
        kept = [
            page
            for page in self.standing
            if page.filing.effective_on < replaced.get(page.place, date.max)
        ]
        pages = sorted(
            [*kept, *drafts],
            key=lambda page: (page.place, page.filing.effective_on, page.revision),
        )
        return [
            Dated(
                page,
                page.filing.effective_on,
                after.filing.effective_on if after and after.place == page.place else date.max,
            )
            for page, after in zip(pages, [*pages[1:], None], strict=False)
            if not page.cancelled
        ]

    def in_force(self, day: date) -> list[PageRevision]:
        return [dated.item for dated in self.history() if dated.holds(day)]

    def schedule(self, drafts: Sequence[PageRevision] = ()) -> Schedule:
        history = self.history(drafts)
        terms = [
            Dated(StatedTerm(term.rule, _cite(each.item, term.section)), each.starts, each.ends)
            for each in history
            for term in each.item.terms.all()
        ]
        rates = [
            Dated(_usage_rate(each.item), each.starts, each.ends)
            for each in rate_spans(history)
            if each.item.unit in USAGE_UNITS
        ]
        items = [
            Dated(_item_rate(each.item), each.starts, each.ends)
            for each in rate_spans(history)
            if each.item.unit not in USAGE_UNITS
        ]
        return Schedule(self.tariff.name, tuple(rates), tuple(terms), tuple(items))


def pages_of(filing: Filing) -> list[PageRevision]:
    return sorted(filing.pages.prefetch_related(*ITEMS), key=lambda page: page.place)


def rate_spans(history: Iterable[Dated[PageRevision]]) -> Iterator[Dated[Rate]]:
    """Each rate, with the days on which both it and its page hold."""
    for dated in history:
        for rate in dated.item.rates.all():
            starts = max(dated.starts, rate.first_day or date.min)
            ends = min(dated.ends, rate.last_day + DAY if rate.last_day else date.max)
            if starts < ends:
                yield Dated(rate, starts, ends)


def pages_with_items() -> QuerySet[PageRevision]:
    return PageRevision.objects.select_related("filing__tariff__carrier").prefetch_related(*ITEMS)


def filed_pages() -> QuerySet[PageRevision]:
    return pages_with_items().filter(filing__status=Filing.Status.FILED)


def pages_on_record() -> QuerySet[PageRevision]:
    """Withdrawn and rejected ones too: an invoice may cite a page that was rejected later."""
    return pages_with_items().exclude(filing__status=Filing.Status.DRAFT)


def page_history(tariff: Tariff) -> History:
    return Book(tariff).history()


def pages_in_force(tariff: Tariff, day: date) -> list[PageRevision]:
    return Book(tariff).in_force(day)


def schedules() -> dict[str, Schedule]:
    """By state, with the federal tariff under the blank one."""
    standing = list(
        Filing.objects.filter(status=Filing.Status.FILED).order_by("pk").values_list("tariff", "pk")
    )
    return {
        tariff.state: _schedule(
            tariff, tariff.name, tuple(f for t, f in standing if t == tariff.pk)
        )
        for tariff in Tariff.objects.all()
    }


@lru_cache(maxsize=256)
def _schedule(tariff: Tariff, name: str, standing: tuple[int, ...]) -> Schedule:
    """Filed pages are frozen, so a schedule changes only with its name or with what stands."""
    book = Book(tariff)
    # Not one that was filed or withdrawn a moment ago, or it would be kept under the wrong key.
    book.standing = [page for page in book.pages if page.filing_id in standing]
    return book.schedule()


def _cite(page: PageRevision, section: str) -> Citation:
    return Citation(page.pk, page.citation, section)


def _usage_rate(rate: Rate) -> UsageRate:
    return UsageRate(
        element=rate.element,
        unit=rate.unit,
        amount=rate.amount,
        pricing=rate.pricing,
        direction=rate.direction,
        call_types=frozenset(rate.call_types),
        routes=frozenset(rate.routes),
        interconnection=rate.interconnection,
        miles_over=rate.miles_over,
        miles_to=rate.miles_to,
        not_under_meet_point=rate.not_under_meet_point,
        name=rate.name,
        citation=_cite(rate.page, rate.section),
    )


def _item_rate(rate: Rate) -> ItemRate:
    copied = ("element", "unit", "amount", "pricing", "additional_amount", "name", "per")
    return ItemRate(
        **{name: getattr(rate, name) for name in copied}, citation=_cite(rate.page, rate.section)
    )
