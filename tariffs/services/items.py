"""Edits the paragraphs, terms and rates on a draft's pages."""

import re
from copy import copy
from datetime import date
from decimal import Decimal

from pydantic import ValidationError

from common.dates import DAY, long_date
from common.db.records import changed_fields, validate_and_save
from common.errors import Refused
from common.trade import USAGE_UNITS, Pricing, Unit
from tariffs import coverage
from tariffs.models import Item, PageRevision, Paragraph, Rate, Term
from tariffs.models.items import make_element_code
from tariffs.services import checks, held_rules
from tariffs.services.book import TariffBook, load_filing_pages, pages_with_items
from tariffs.services.drafts import lock_draft
from tariffs.services.marking import MarkedFiling
from tariffs.terms import TERM_CLASSES, parse_term

# This is more than one printed sheet can hold.
MAX_ITEMS_PER_PAGE = 200


def save_item(*, record: Item, position: int | None = None) -> None:
    """Check the item and save it at `position` on its page, counting from 0.

    With no position, the item stays where it is. An item that is new to its page goes last.

    A paragraph takes along the rates and terms that it holds. A new price for a rate that a
    paragraph holds is also written into that paragraph.
    """
    filing = lock_draft(record.page.filing)
    if record.page.cancelled:
        raise Refused("A canceled page cannot have items.", field="page")
    previous_page = _check_move_between_pages(record)
    check_item(record)

    old_page = load_page(previous_page or record.page)
    stored = next((item for item in old_page.items if item == record), None)
    block = [record, *old_page.held_by(record)]
    all_items = _load_items(record.page) if previous_page else old_page.items
    others = [item for item in all_items if item != record]
    page_items = [item for item in others if item not in block]
    if len(page_items) + len(block) > MAX_ITEMS_PER_PAGE:
        raise Refused(f"A page can have at most {MAX_ITEMS_PER_PAGE} items. Add another page.")
    if position is None:
        position = stored.position if stored and not previous_page else len(others)
    position = len([item for item in others[:position] if item not in block])
    record.position = held_rules.find_position(record, page_items, position)
    held_rules.prepare(record, stored, page_items[: record.position])
    validate_and_save(record)
    for rule in block[1:] if previous_page else ():
        rule.page = record.page
        rule.save(update_fields=["page"])
    page_items[record.position : record.position] = block
    renumber(page_items)
    if isinstance(record, Rate) and isinstance(stored, Rate) and record.is_held:
        held_rules.rewrite_prices(load_page(record.page), stored, record)
    if previous_page:
        renumber(_load_items(previous_page))

    if not isinstance(record, Paragraph):
        history = TariffBook(filing.tariff).history(load_filing_pages(filing))
        conflicts = checks.find_conflicts(history, since=filing.effective_on, of=record)
        if first_conflict := next(conflicts, None):
            raise Refused(first_conflict)


def check_item(item: Item) -> None:
    """Validate and normalize the item by itself, without checking it against other items."""
    if isinstance(item, Rate):
        _check_rate(item)
    elif isinstance(item, Term):
        _check_term(item)
    else:
        _check_paragraph(item)


def delete_item(*, record: Item) -> None:
    lock_draft(record.page.filing)
    for rule in load_page(record.page).held_by(record):
        rule.delete()
    record.delete()
    renumber(_load_items(record.page))


def move_item(*, item: Item, by: int) -> None:
    """Move the item that many places down its page, or up if the number is negative."""
    lock_draft(item.page.filing)
    blocks = load_page(item.page).blocks
    index = next((index for index, block in enumerate(blocks) if item in block), None)
    if index is not None:
        blocks.insert(max(index + by, 0), blocks.pop(index))
        renumber([each for block in blocks for each in block])


def schedule_rate_change(
    *, rate: Rate, first_day: date, amount: Decimal, additional_amount: Decimal | None = None
) -> Rate:
    """End the rate on the day before `first_day`, and return a copy that has the new price."""
    starts_on = max(rate.first_day or date.min, rate.page.effective_on)
    if not starts_on < first_day <= (rate.last_day or date.max):
        until = f" and no later than {long_date(rate.last_day)}" if rate.last_day else ""
        raise Refused(f"Enter a date after {long_date(starts_on)}{until}.", field="first_day")

    new_rate = copy(rate)
    new_rate.pk = None
    new_rate._state.adding = True
    new_rate.chosen_symbol = ""
    if rate.is_held:
        # The words have only the present price, so the new one needs a line of its own.
        new_rate.printed_as = Rate.PrintedAs.GENERATED
    new_rate.first_day = first_day
    new_rate.pricing = Pricing.FIXED
    new_rate.amount = amount
    new_rate.additional_amount = additional_amount

    rate.last_day = first_day - DAY
    save_item(record=rate)
    save_item(record=new_rate, position=rate.position + 1)
    return new_rate


def choose_symbol(*, item: Item, letters: str) -> None:
    """Override the item's proposed symbol.

    `letters` may be written as "C" or "(M)(I)", in any order. "-" means no symbol, and an empty
    string restores the proposed symbol.
    """
    marked = MarkedFiling(lock_draft(item.page.filing))
    requested = sorted(re.sub(r"[()\s]", "", letters).upper())
    options = marked.options(item)
    chosen = next((option for option in options if sorted(option) == requested), None)
    if requested and chosen is None:
        raise Refused(marked.why_only(item), field="chosen_symbol")
    # Choosing the proposed symbol stores no override.
    item.chosen_symbol = "" if chosen is None or chosen == options[0] else chosen
    item.save(update_fields=["chosen_symbol"])


def load_page(page: PageRevision) -> PageRevision:
    """Read the page and its items again, because the ones in memory may predate the lock."""
    stored = pages_with_items().filter(pk=page.pk).first()
    if stored is None:
        raise Refused("Someone has just removed this page from the draft.")
    return stored


def _load_items(page: PageRevision) -> list[Item]:
    return load_page(page).items


def renumber(items: list[Item]) -> None:
    for position, item in enumerate(items):
        if item.position != position:
            item.position = position
            item.save(update_fields=["position"])


def _check_move_between_pages(item: Item) -> PageRevision | None:
    """Return the page that the item is leaving, or None if it is not changing pages."""
    if item.pk and not type(item).objects.filter(pk=item.pk).exists():
        raise Refused("Someone has just removed this item from the page.")
    if not changed_fields(item, "page_id"):
        return None
    previous_page: PageRevision = type(item).objects.get(pk=item.pk).page
    lock_draft(previous_page.filing)
    if previous_page.filing_id != item.page.filing_id:
        raise Refused("An item can move only to another page of the same filing.", field="page")
    return previous_page


def _check_paragraph(paragraph: Paragraph) -> None:
    # A tab at either end of a row is an empty cell.
    text = paragraph.text.strip(" \r\n" if paragraph.is_row else None)
    paragraph.text = "\n".join(text.splitlines())
    if not (paragraph.heading or paragraph.text.strip()):
        raise Refused("Enter a heading, some text, or both.", field="text")


def _check_term(term: Term) -> None:
    if term.key not in TERM_CLASSES:
        keys = ", ".join(TERM_CLASSES)
        raise Refused(f"There is no such term. The terms are: {keys}.", field="key")
    try:
        term.value = parse_term(term.key, term.value).model_dump(mode="json")
    except ValidationError as validation_error:
        messages_by_field = {}
        for error in validation_error.errors():
            # An error about the term as a whole has no location.
            field = str(error["loc"][0]) if error["loc"] else "value"
            messages_by_field[field] = [error["msg"].removeprefix("Value error, ")]
        raise Refused.for_fields(messages_by_field) from None


def _check_rate(rate: Rate) -> None:
    _check_rate_price(rate)
    _check_rate_conditions(rate)
    # This drops duplicates and keeps the order.
    rate.call_types = list(dict.fromkeys(rate.call_types))
    rate.routes = list(dict.fromkeys(rate.routes))
    if not rate.element and rate.pricing != Pricing.MIRRORED:
        rate.element = _choose_element_code(rate)


def _check_rate_price(rate: Rate) -> None:
    is_fixed = rate.pricing == Pricing.FIXED
    if is_fixed and rate.amount is None:
        raise Refused("Enter the rate.", field="amount")
    if not is_fixed and rate.amount is not None:
        raise Refused("An ICB or mirrored rate cannot have an amount.", field="amount")
    if rate.additional_amount is not None and not (is_fixed and rate.unit == Unit.EACH):
        raise Refused(
            "Only a nonrecurring charge with a fixed rate can have an additional rate.",
            field="additional_amount",
        )
    if rate.quoted_per > 1 and rate.unit not in USAGE_UNITS:
        raise Refused("Only a usage rate can be quoted by the 100 or 1,000.", field="quoted_per")
    if rate.pricing == Pricing.MIRRORED and not rate.page.filing.tariff.state:
        raise Refused("The interstate tariff cannot mirror itself.", field="pricing")


def _check_rate_conditions(rate: Rate) -> None:
    if (
        rate.miles_over is not None
        and rate.miles_to is not None
        and rate.miles_to <= rate.miles_over
    ):
        raise Refused("A mileage band must end above where it begins.", field="miles_to")
    if rate.first_day and rate.last_day and rate.last_day < rate.first_day:
        raise Refused("The last day is before the first day.", field="last_day")
    if rate.is_special_access and rate.unit in USAGE_UNITS:
        raise Refused("Special access is not charged by the call.", field="is_special_access")
    for name in ("is_fee", "installs"):
        if getattr(rate, name) and rate.unit != Unit.EACH:
            raise Refused("This applies only to a nonrecurring charge.", field=name)
    if not coverage.calls_priced_by(rate):
        raise Refused(
            "Only originating toll-free calls make a query, so this rate would never apply.",
            field="unit",
        )


def _choose_element_code(rate: Rate) -> str:
    """Reuse the code of the carrier's latest rate with this name, or make one from the name.

    A rate in the same tariff is preferred. The codes must agree across tariffs too, because a
    mirrored rate finds its interstate rate by the code.
    """
    same_name = Rate.objects.filter(name__iexact=rate.name).exclude(element="").order_by("-pk")
    existing = same_name.filter(page__filing__tariff=rate.page.filing.tariff).first()
    if existing is None:
        existing = same_name.first()
    code = existing.element if existing else make_element_code(rate.name)
    if not code:
        raise Refused("Enter an element code, using letters and digits.", field="element")
    return code
