"""Adds, edits and removes the pages of a draft filing."""

from copy import copy

from django.core.exceptions import ValidationError
from django.db import models

from common.db.records import changed_fields, validate_and_save
from common.errors import Refused
from tariffs.models import Filing, PageRevision
from tariffs.services.book import ITEM_RELATIONS, TariffBook
from tariffs.services.drafts import lock_draft

MAX_PAGES_PER_FILING = 100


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
    """Add a page to the draft. A revised page starts as a copy of its latest revision.

    `revision` is used only for an entered page. Any other page gets the next revision number.
    """
    lock_draft(filing)
    if filing.pages.count() >= MAX_PAGES_PER_FILING:
        raise Refused(
            f"A filing can have at most {MAX_PAGES_PER_FILING} pages. "
            "Put the rest in another filing."
        )
    page = PageRevision(
        filing=filing,
        section=section,
        number=number,
        title=title,
        revision=revision,
        entered=change == PageChange.ENTERED,
        cancelled=change == PageChange.CANCELLED,
    )
    _check_page_number(page)
    book = TariffBook(filing.tariff)
    if change in (PageChange.NEW, PageChange.ENTERED):
        _save_as_new_page(page, book)
    else:
        _save_as_next_revision(page, book)
    return page


def save_page(*, record: PageRevision) -> None:
    """Save a change to a draft page's title or number, or its cancellation."""
    lock_draft(record.filing)
    if record.cancelled and changed_fields(record, "cancelled"):
        _require_page_on_file(record, TariffBook(record.filing.tariff))
        if record.items:
            raise Refused("First move or remove the items on this page.", field="cancelled")

    numbering_fields = ["number", "section"]
    if record.entered:
        numbering_fields.append("revision")
    changed = changed_fields(record, *numbering_fields)
    if not changed:
        validate_and_save(record)
        return
    if record.based_on is not None:
        raise Refused(
            "A page on file cannot be renumbered. Add a new page and move the items to it.",
            field=changed[0],
        )
    _check_page_number(record)
    _save_as_new_page(record, TariffBook(record.filing.tariff))


def remove_page(*, record: PageRevision) -> None:
    lock_draft(record.filing)
    record.delete()


def reset_page(*, page: PageRevision) -> None:
    """Discard the draft's changes to the page, and copy the latest revision on file."""
    lock_draft(page.filing)
    page.title = ""
    page.entered = False
    for relation in ITEM_RELATIONS:
        getattr(page, relation).all().delete()
    _save_as_next_revision(page, TariffBook(page.filing.tariff))


def keep_draft_text(*, page: PageRevision) -> None:
    """Base an out-of-date draft page on the latest revision, without changing its text.

    The page's symbols then show which of the other filing's changes it would undo.
    """
    lock_draft(page.filing)
    book = TariffBook(page.filing.tariff)
    latest = _require_page_on_file(page, book) if page.cancelled else book.latest.get(page.place)
    if latest is None:
        page.based_on = None
    else:
        page.based_on = latest.revision
        page.entered = False
    page.save()


def _check_page_number(page: PageRevision) -> None:
    """Validate the number before saving, because looking the page up has to parse it."""
    for validator in PageRevision._meta.get_field("number").validators:
        try:
            validator(page.number)
        except ValidationError as error:
            raise Refused(error.messages[0], field="number") from None
    needs_section = page.filing.tariff.numbered_per_section
    if needs_section and not page.section:
        raise Refused("This tariff's pages are numbered per section.", field="section")
    if page.section and not needs_section:
        raise Refused("This tariff's page numbers have no sections.", field="section")


def _require_page_on_file(page: PageRevision, book: TariffBook) -> PageRevision:
    """Return the page's latest revision, and refuse if the page is canceled or was never filed."""
    latest = book.latest.get(page.place)
    if latest is None or latest.cancelled:
        raise Refused(f"The tariff has no {page.name}.", field="number")
    return latest


def _save_as_new_page(page: PageRevision, book: TariffBook) -> None:
    latest = book.latest.get(page.place)
    if latest and (page.entered or not latest.cancelled):
        raise Refused(f"The tariff already has {latest.label}. Revise it.", field="number")
    next_revision = book.next_revision(page)
    if not page.entered:
        page.revision = next_revision
    elif page.revision < next_revision:
        label = page.filing.tariff.page_label(page.number, next_revision - 1, page.section)
        raise Refused(f"{label} has already been filed. Enter a later revision.", field="revision")
    # A canceled page's number may be used again, and its revision numbers then continue.
    page.based_on = latest.revision if latest else None
    validate_and_save(page, key_field="number")


def _save_as_next_revision(page: PageRevision, book: TariffBook) -> None:
    latest = _require_page_on_file(page, book)
    page.based_on = latest.revision
    page.revision = book.next_revision(page)
    if not page.title:
        page.title = latest.title
    validate_and_save(page, key_field="number")
    if not page.cancelled:
        _copy_items(source=latest, target=page)


def _copy_items(*, source: PageRevision, target: PageRevision) -> None:
    for relation in ITEM_RELATIONS:
        manager = getattr(source, relation)
        copies = [copy(item) for item in manager.all()]
        for item in copies:
            item.pk = None
            item.page = target
            item.symbol = ""
            item.chosen_symbol = ""
        manager.model.objects.bulk_create(copies)
