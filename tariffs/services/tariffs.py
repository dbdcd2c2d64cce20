"""Adding a tariff, blank or from a template, and its settings."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from carriers.services.carriers import lock_carrier
from common.db.records import changed_fields, save_checked
from common.errors import Refused
from tariffs import catalog, symbols
from tariffs.models import Filing, PageRevision, Paragraph, Rate, Tariff, Term
from tariffs.services.book import Book
from tariffs.services.drafts import lock_tariff
from tariffs.services.sealing import seal_as_it_is

# Filed pages, citations on invoices and public addresses are made of these.
FIXED_ONCE_FILED = ("code", "state", "page_word", "revision_style")


def find_tariff(code: str) -> Tariff:
    if tariff := Tariff.objects.filter(code=code).first():
        return tariff
    known = ", ".join(Tariff.objects.values_list("code", flat=True)) or "none yet"
    raise Refused(f"There is no tariff “{code}”. This carrier's tariffs: {known}.")


def save_tariff(*, record: Tariff) -> None:
    lock_carrier()
    if record.pk:
        lock_tariff(record)
        fixed = fixed_settings(record)
        if fixed and (changed := changed_fields(record, *fixed)):
            raise Refused("The tariff's pages depend on this, so it is fixed.", field=changed[0])
    others = Tariff.objects.exclude(pk=record.pk)
    if other := others.filter(state=record.state).first():
        raise Refused(
            f"This carrier already has its {other.jurisdiction} tariff ({other.code}), "
            "and there is only one for each jurisdiction."
        )
    letters = set(record.symbols.upper())
    if not set(symbols.ALWAYS) <= letters <= set(symbols.MEANINGS):
        raise Refused(
            f"A legend has the letters {symbols.ALWAYS}, and may add S and Z.", field="symbols"
        )
    record.symbols = "".join(sorted(letters))
    save_checked(record, key_field="code")


def fixed_settings(tariff: Tariff) -> list[str]:
    if tariff.pk is None:
        return []
    has_pages = PageRevision.objects.filter(filing__tariff=tariff).exists()
    return [*FIXED_ONCE_FILED * has_been_filed(tariff), *["numbered_per_section"] * has_pages]


def has_been_filed(tariff: Tariff) -> bool:
    return tariff.filings.exclude(status=Filing.Status.DRAFT).exists()


def delete_tariff(*, record: Tariff) -> None:
    lock_tariff(record)
    if has_been_filed(record):
        raise Refused(f"{record} has been filed, so it stays on record. Cancel its pages instead.")
    record.filings.all().delete()
    record.delete()


def copy_template(*, code: str, name: str = "", as_draft: bool = False) -> Tariff:
    """In force from the template's own dates, or with `as_draft`, to be edited and filed first."""
    template = catalog.template(code)
    tariff = Tariff(**template.model_dump(exclude={"effective_on", "pages"}))
    tariff.name = name or tariff.name
    save_tariff(record=tariff)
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
        copies = _copy_pages(pages, filing)
        if not as_draft:
            seal_as_it_is(filing, copies, Book(tariff))
    return tariff


def _copy_pages(sources: Sequence[catalog.TemplatePage], filing: Filing) -> list[PageRevision]:
    pages = PageRevision.objects.bulk_create(
        PageRevision(
            filing=filing, section=each.section, number=each.number, title=each.title, entered=True
        )
        for each in sources
    )
    positions = [count() for _ in pages]
    for model, part in ((Paragraph, "paragraphs"), (Term, "terms"), (Rate, "rates")):
        model._base_manager.bulk_create(
            model(page=page, position=next(position), **item.model_dump())  # type: ignore[misc]
            for source, page, position in zip(sources, pages, positions, strict=True)
            for item in getattr(source, part)
        )
    return pages
