"""Reads the filed revisions of a tariff's pages, and finds those in effect on a day."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property, lru_cache
from itertools import zip_longest

from django.db.models import F, QuerySet, prefetch_related_objects

from common.dates import DAY
from common.trade import USAGE_UNITS
from tariffs.models import Filing, PageRevision, Rate, Tariff
from tariffs.schedule import Citation, Dated, ItemRate, StatedTerm, TariffSchedule, UsageRate

ITEM_RELATIONS = ("paragraphs", "terms", "rates")
PageHistory = list[Dated[PageRevision]]


class TariffBook:
    """Holds everything that has been filed for one tariff. It reads the database only once."""

    def __init__(self, tariff: Tariff) -> None:
        self.tariff = tariff

    @cached_property
    def filings(self) -> list[Filing]:
        """Return the filings in the order they were filed, even if withdrawn or rejected since."""
        return list(
            self.tariff.filings.exclude(status=Filing.Status.DRAFT)
            .order_by(F("sequence").asc(nulls_first=True), "pk")
            .prefetch_related("pages")
        )

    @cached_property
    def pages(self) -> list[PageRevision]:
        """Return every revision in those filings, ordered by page and then by revision."""
        pages = [page for filing in self.filings for page in filing.pages.all()]
        prefetch_related_objects(pages, *ITEM_RELATIONS)
        return sorted(pages, key=lambda page: (page.place, page.revision))

    @cached_property
    def standing(self) -> list[PageRevision]:
        """Return the revisions whose filings have not been withdrawn or rejected."""
        return [page for page in self.pages if page.filing.is_filed]

    @cached_property
    def latest(self) -> dict[tuple[int, ...], PageRevision]:
        """Return the last revision on file of each page, keyed by `PageRevision.place`.

        That revision may not be in effect yet, and it may be one that cancels the page.
        """
        return {page.place: page for page in self.standing}

    def revisions_of(self, page: PageRevision) -> list[PageRevision]:
        return [revision for revision in self.pages if revision.place == page.place]

    def base_of(self, page: PageRevision) -> PageRevision | None:
        """Return the revision that the page was drafted from, if there is one."""
        for candidate in self.revisions_of(page):
            if candidate.revision == page.based_on:
                return candidate
        return None

    def next_revision(self, page: PageRevision) -> int:
        """Return the page's next revision number. A withdrawn or rejected number is not reused."""
        return max((filed.revision + 1 for filed in self.revisions_of(page)), default=0)

    def is_stale(self, draft: PageRevision) -> bool:
        """Return whether the page on file is no longer the one that the draft was copied from."""
        latest = self.latest.get(draft.place)
        return not draft.corrects_id and draft.based_on != (latest.revision if latest else None)

    def history(self, drafts: Sequence[PageRevision] = ()) -> PageHistory:
        """Return each revision with its dates, in page order, as if `drafts` were filed."""
        draft_dates = {page.place: page.effective_on for page in drafts}
        corrected_ids = {page.corrects_id for page in drafts}
        # A draft replaces any revision of its page that would take effect on or after its date.
        filed = [
            page
            for page in self.standing
            if page.effective_on < draft_dates.get(page.place, date.max)
            and page.pk not in corrected_ids
        ]
        pages = sorted(
            [*filed, *drafts],
            key=lambda page: (page.place, page.effective_on, page.revision),
        )
        history = []
        for page, following in zip_longest(pages, pages[1:]):
            if page.cancelled:
                continue
            is_replaced = following is not None and following.place == page.place
            ends = following.effective_on if is_replaced else date.max
            history.append(Dated(page, page.effective_on, ends))
        return history

    def in_force(self, day: date) -> list[PageRevision]:
        """Return the revisions that are in effect on that day, in page order."""
        return [span.item for span in self.history() if span.holds(day)]

    def schedule(self, drafts: Sequence[PageRevision] = ()) -> TariffSchedule:
        """Return the tariff's rates and terms for billing, as if `drafts` were filed."""
        history = self.history(drafts)
        terms = []
        for page_span in history:
            page = page_span.item
            for term in page.terms.all():
                stated = StatedTerm(term.rule, _cite(page, term.section))
                terms.append(Dated(stated, page_span.starts, page_span.ends))

        usage_rates = []
        item_rates = []
        for span in rate_spans(history):
            if span.item.unit in USAGE_UNITS:
                usage_rates.append(Dated(_to_usage_rate(span.item), span.starts, span.ends))
            else:
                item_rates.append(Dated(_to_item_rate(span.item), span.starts, span.ends))
        return TariffSchedule(self.tariff.name, tuple(usage_rates), tuple(terms), tuple(item_rates))


def load_filing_pages(filing: Filing) -> list[PageRevision]:
    """Return the filing's pages in page order, with their items prefetched."""
    return sorted(filing.pages.prefetch_related(*ITEM_RELATIONS), key=lambda page: page.place)


def rate_spans(history: Iterable[Dated[PageRevision]]) -> Iterator[Dated[Rate]]:
    """Yield each rate with the days on which both the rate and its page are in effect."""
    for page_span in history:
        for rate in page_span.item.rates.all():
            starts = max(page_span.starts, rate.first_day or date.min)
            ends = min(page_span.ends, rate.last_day + DAY if rate.last_day else date.max)
            if starts < ends:
                yield Dated(rate, starts, ends)


def pages_with_items() -> QuerySet[PageRevision]:
    return PageRevision.objects.select_related("filing__tariff__carrier").prefetch_related(
        *ITEM_RELATIONS
    )


def filed_pages() -> QuerySet[PageRevision]:
    """Return the pages that have been filed, and not withdrawn or rejected since."""
    return pages_with_items().filter(filing__status=Filing.Status.FILED)


def pages_on_record() -> QuerySet[PageRevision]:
    """Return every page that was ever filed, since an invoice may cite one that was rejected."""
    return pages_with_items().exclude(filing__status=Filing.Status.DRAFT)


def page_history(tariff: Tariff) -> PageHistory:
    return TariffBook(tariff).history()


def pages_in_effect(tariff: Tariff, day: date) -> list[PageRevision]:
    return TariffBook(tariff).in_force(day)


def load_tariff_schedules() -> dict[str, TariffSchedule]:
    """Return each tariff's schedule by state. The interstate tariff is under the empty string."""
    filing_ids_by_tariff = defaultdict(list)
    filings = Filing.objects.filter(status=Filing.Status.FILED).order_by("pk")
    for tariff_id, filing_id in filings.values_list("tariff", "pk"):
        filing_ids_by_tariff[tariff_id].append(filing_id)
    return {
        tariff.state: _cached_schedule(
            tariff, (tariff.name, tariff.entry_corrections), tuple(filing_ids_by_tariff[tariff.pk])
        )
        for tariff in Tariff.objects.all()
    }


@lru_cache(maxsize=256)
def _cached_schedule(
    tariff: Tariff, version: tuple[str, int], filing_ids: tuple[int, ...]
) -> TariffSchedule:
    """Build the schedule from those filings. `version` is passed only to be part of the cache key.

    A schedule changes only with the tariff's name, its filings, or a correction to an entered page.
    """
    book = TariffBook(tariff)
    # A filing may have been filed or withdrawn since the ids were read. Following it here would
    # cache the schedule under the wrong key.
    book.standing = [page for page in book.pages if page.filing_id in filing_ids]
    return book.schedule()


def _cite(page: PageRevision, section: str) -> Citation:
    return Citation(page.pk, page.citation, section)


def _to_usage_rate(rate: Rate) -> UsageRate:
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


def _to_item_rate(rate: Rate) -> ItemRate:
    return ItemRate(
        element=rate.element,
        unit=rate.unit,
        amount=rate.amount,
        pricing=rate.pricing,
        additional_amount=rate.additional_amount,
        name=rate.name,
        per=rate.per,
        citation=_cite(rate.page, rate.section),
        is_special_access=rate.is_special_access,
        is_fee=rate.is_fee,
        installs=frozenset(rate.installs),
    )
