"""Copying a template, and reading what is in force."""

from collections import defaultdict
from datetime import date

from django.db.models import QuerySet

from carriers.services.carriers import lock_carrier
from common.dates import DAY
from common.errors import Refused
from common.trade import USAGE_UNITS
from tariffs import catalog
from tariffs.models import Filing, PageRevision, Paragraph, Rate, Tariff, Term
from tariffs.schedule import Citation, Dated, Schedule, StatedTerm, UsageRate


def copy_template(*, code: str) -> Tariff:
    template = catalog.template(code)
    lock_carrier()
    if other := Tariff.objects.filter(state=template.state).first():
        raise Refused(
            f"This carrier already has its {other.jurisdiction} tariff ({other.code}), "
            "and there is only one for each jurisdiction."
        )
    tariff = Tariff.objects.create(**template.model_dump(exclude={"effective_on", "pages"}))
    by_date = defaultdict(list)
    for page in template.pages:
        by_date[page.effective_on or template.effective_on].append(page)
    for day, pages in sorted(by_date.items()):
        filing = Filing.objects.create(
            tariff=tariff,
            description=f"Copied from the template {code}",
            issued_on=day,
            effective_on=day,
        )
        for page in pages:
            _copy_page(page, filing)
        filing.status = Filing.Status.FILED
        filing.save()
    return tariff


def _copy_page(source: catalog.TemplatePage, filing: Filing) -> None:
    page = PageRevision.objects.create(
        filing=filing, section=source.section, number=source.number, title=source.title
    )
    position = iter(range(len(source.paragraphs) + len(source.terms) + len(source.rates)))
    Paragraph.objects.bulk_create(
        Paragraph(page=page, position=next(position), text=text) for text in source.paragraphs
    )
    Term.objects.bulk_create(
        Term(page=page, position=next(position), **term.model_dump()) for term in source.terms
    )
    Rate.objects.bulk_create(
        Rate(page=page, position=next(position), **rate.model_dump()) for rate in source.rates
    )


def filed_pages() -> QuerySet[PageRevision]:
    return (
        PageRevision.objects.filter(filing__status=Filing.Status.FILED)
        .select_related("filing__tariff")
        .prefetch_related("paragraphs", "terms", "rates")
    )


def page_history(tariff: Tariff) -> list[Dated[PageRevision]]:
    """Each filed revision, in page order, with the days until the next revision of that page."""
    pages = sorted(
        filed_pages().filter(filing__tariff=tariff),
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


def pages_in_force(tariff: Tariff, day: date) -> list[PageRevision]:
    return [dated.item for dated in page_history(tariff) if dated.holds(day)]


def schedules() -> dict[str, Schedule]:
    """By state, with the federal tariff under the blank one."""
    return {tariff.state: _schedule(tariff) for tariff in Tariff.objects.all()}


def _schedule(tariff: Tariff) -> Schedule:
    rates, terms = [], []
    for dated in page_history(tariff):
        page = dated.item
        for term in page.terms.all():
            stated = StatedTerm(term.rule, Citation(page.pk, page.citation, term.section))
            terms.append(Dated(stated, dated.starts, dated.ends))
        for rate in page.rates.all():
            if rate.unit in USAGE_UNITS:
                starts = max(dated.starts, rate.first_day or date.min)
                ends = min(dated.ends, rate.last_day + DAY if rate.last_day else date.max)
                rates.append(Dated(_usage_rate(rate, page), starts, ends))
    return Schedule(tariff.name, tuple(rates), tuple(terms))


def _usage_rate(rate: Rate, page: PageRevision) -> UsageRate:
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
        citation=Citation(page.pk, page.citation, rate.section),
    )
