"""The pages of a draft."""

from copy import copy

from django.core.exceptions import ValidationError
from django.db import models

from common.db.records import changed_fields, save_checked
from common.errors import Refused
from tariffs.models import Filing, PageRevision
from tariffs.services.book import ITEMS, Book
from tariffs.services.drafts import lock_draft

MAX_PAGES = 100


class PageChange(models.TextChoices):
    REVISED = "revised", "Revise a page"
    NEW = "new", "Add a new page"
    CANCELLED = "cancelled", "Cancel a page"
    ENTERED = "entered", "Enter a page that is already on file"


def add_page(
    *,
    filing: Filing,
    change: str,
    number: str,
    section: int = 0,
    title: str = "",
    revision: int = 0,
) -> PageRevision:
    """A revised page begins as a copy of its latest revision. Only an entered one is numbered."""
    lock_draft(filing)
    if filing.pages.count() >= MAX_PAGES:
        raise Refused(f"A filing holds at most {MAX_PAGES} pages. Put the rest in another.")
    page = PageRevision(
        filing=filing,
        section=section,
        number=number,
        title=title,
        revision=revision,
        entered=change == PageChange.ENTERED,
        cancelled=change == PageChange.CANCELLED,
    )
    _check_number(page)
    book = Book(filing.tariff)
    if change in (PageChange.NEW, PageChange.ENTERED):
        _begin_blank(page, book)
    else:
        _begin_from_file(page, book)
    return page


def save_page(*, record: PageRevision) -> None:
    lock_draft(record.filing)
    if record.cancelled and changed_fields(record, "cancelled"):
        _on_file(record, Book(record.filing.tariff))
        if record.items:
            raise Refused("First move or remove what stands on it.", field="cancelled")
    changed = changed_fields(record, "number", "section", *(["revision"] * record.entered))
    if not changed:
        save_checked(record)
        return
    if record.based_on is not None:
        raise Refused(
            "A page on file keeps its number. Add a new page, and move what it says there.",
            field=changed[0],
        )
    _check_number(record)
    _begin_blank(record, Book(record.filing.tariff))


def remove_page(*, record: PageRevision) -> None:
    lock_draft(record.filing)
    record.delete()


def start_again(*, page: PageRevision) -> None:
    """Drop the draft's changes to the page, and copy the latest revision on file."""
    lock_draft(page.filing)
    page.title, page.entered = "", False
    for name in ITEMS:
        getattr(page, name).all().delete()
    _begin_from_file(page, Book(page.filing.tariff))


def keep_own_text(*, page: PageRevision) -> None:
    """Let a stale page replace what was filed since. Its symbols then show what it undoes."""
    lock_draft(page.filing)
    book = Book(page.filing.tariff)
    latest = _on_file(page, book) if page.cancelled else book.latest.get(page.place)
    page.based_on = latest.revision if latest else None
    page.entered = page.entered and latest is None
    page.save()


def _check_number(page: PageRevision) -> None:
    field = PageRevision._meta.get_field("number")
    for validator in field.validators:
        try:
            validator(page.number)
        except ValidationError as error:
            raise Refused(error.messages[0], field="number") from None
    if page.filing.tariff.numbered_per_section != bool(page.section):
        how = "are numbered per section" if not page.section else "have no sections"
        raise Refused(f"This tariff's page numbers {how}.", field="section")


def _on_file(page: PageRevision, book: Book) -> PageRevision:
    latest = book.latest.get(page.place)
    if latest is None or latest.cancelled:
        raise Refused(f"The tariff has no {page.name}.", field="number")
    return latest


def _begin_blank(page: PageRevision, book: Book) -> None:
    latest, next_revision = book.latest.get(page.place), book.next_revision(page)
    if latest and (page.entered or not latest.cancelled):
        raise Refused(f"The tariff already has {latest.label}. Revise it.", field="number")
    if page.entered and page.revision < next_revision:
        used = page.filing.tariff.page_label(page.number, next_revision - 1, page.section)
        raise Refused(f"{used} has been filed. Give a later revision.", field="revision")
    # A cancelled page's number may be used again, and its revisions carry on.
    page.based_on = latest.revision if latest else None
    page.revision = page.revision if page.entered else next_revision
    save_checked(page, key_field="number")


def _begin_from_file(page: PageRevision, book: Book) -> None:
    latest = _on_file(page, book)
    page.based_on, page.revision = latest.revision, book.next_revision(page)
    page.title = page.title or latest.title
    save_checked(page, key_field="number")
    for name in () if page.cancelled else ITEMS:
        items = getattr(latest, name)
        copies = [copy(item) for item in items.all()]
        for item in copies:
            item.pk, item.page, item.symbol, item.chosen_symbol = None, page, "", ""
        items.model.objects.bulk_create(copies)
