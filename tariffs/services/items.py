"""The paragraphs, terms and rates of a draft's pages."""

import re
from copy import copy
from datetime import date
from decimal import Decimal

from pydantic import ValidationError

from common.dates import DAY, long_date
from common.db.records import changed_fields, save_checked
from common.errors import Refused
from common.trade import Pricing, Unit
from tariffs import coverage
from tariffs.models import Item, PageRevision, Paragraph, Rate, Term
from tariffs.models.items import element_code
from tariffs.services import checks
from tariffs.services.book import Book, pages_of, pages_with_items
from tariffs.services.drafts import lock_draft
from tariffs.services.marking import Marked
from tariffs.terms import KINDS, parse_term

# More than one sheet can hold.
MAX_ITEMS = 60


def save_item(*, record: Item, position: int | None = None) -> None:
    """`position` counts from 0. With none it stays in place, or goes to the foot of a new page."""
    filing = lock_draft(record.page.filing)
    if record.page.cancelled:
        raise Refused("A cancelled page holds nothing.", field="page")
    left = _page_left(record)
    check_item(record)
    others = [item for item in _stored_items(record.page) if item != record]
    if len(others) >= MAX_ITEMS:
        raise Refused(f"A page holds at most {MAX_ITEMS} items. Add another page.")
    if position is None:
        position = record.position if record.pk and not left else len(others)
    record.position = min(position, len(others))
    save_checked(record)
    others.insert(record.position, record)
    _renumber(others)
    if left:
        _renumber(_stored_items(left))
    if not isinstance(record, Paragraph):
        history = Book(filing.tariff).history(pages_of(filing))
        if clash := next(checks.clashes(history, since=filing.effective_on, of=record), None):
            raise Refused(clash)


def check_item(item: Item) -> None:
    """By itself, apart from the rest of the tariff."""
    if isinstance(item, Rate):
        _check_rate(item)
    elif isinstance(item, Term):
        _check_term(item)
    else:
        _check_paragraph(item)


def delete_item(*, record: Item) -> None:
    lock_draft(record.page.filing)
    record.delete()
    _renumber(_stored_items(record.page))


def shift_item(*, item: Item, by: int) -> None:
    """Up or down its page."""
    lock_draft(item.page.filing)
    items = _stored_items(item.page)
    if item in items:
        at = items.index(item)
        items.insert(max(at + by, 0), items.pop(at))
        _renumber(items)


def add_step(
    *, rate: Rate, first_day: date, amount: Decimal, additional_amount: Decimal | None = None
) -> Rate:
    """The rate ends the day before, and a copy at the new price takes over."""
    earliest = max(rate.first_day or date.min, rate.page.filing.effective_on)
    if not earliest < first_day <= (rate.last_day or date.max):
        until = f" and no later than {long_date(rate.last_day)}" if rate.last_day else ""
        raise Refused(f"Give a day after {long_date(earliest)}{until}.", field="first_day")
    step = copy(rate)
    step.pk, step._state.adding, step.chosen_symbol = None, True, ""
    step.first_day, step.pricing = first_day, Pricing.FIXED
    step.amount, step.additional_amount = amount, additional_amount
    rate.last_day = first_day - DAY
    save_item(record=rate)
    save_item(record=step, position=rate.position + 1)
    return step


def choose_symbol(*, item: Item, letters: str) -> None:
    """Such as C, (M)(I), or "-" for none. Blank goes back to the proposed ones."""
    marked = Marked(lock_draft(item.page.filing))
    wanted = sorted(re.sub(r"[()\s]", "", letters).upper())
    options = marked.options(item)
    chosen = next((each for each in options if sorted(each) == wanted), None)
    if wanted and chosen is None:
        raise Refused(marked.why_only(item), field="chosen_symbol")
    item.chosen_symbol = chosen if chosen and chosen != options[0] else ""
    item.save(update_fields=["chosen_symbol"])


def _stored_items(page: PageRevision) -> list[Item]:
    stored = pages_with_items().filter(pk=page.pk).first()
    if stored is None:
        raise Refused("Someone has just taken this page out of the draft.")
    return stored.items


def _renumber(items: list[Item]) -> None:
    for position, item in enumerate(items):
        if item.position != position:
            item.position = position
            item.save(update_fields=["position"])


def _page_left(item: Item) -> PageRevision | None:
    if item.pk and not type(item).objects.filter(pk=item.pk).exists():
        raise Refused("Someone has just removed this from the page.")
    if not changed_fields(item, "page_id"):
        return None
    left: PageRevision = type(item).objects.get(pk=item.pk).page
    lock_draft(left.filing)
    if left.filing_id != item.page.filing_id:
        raise Refused("It can move only to another page of the same filing.", field="page")
    return left


def _check_paragraph(paragraph: Paragraph) -> None:
    paragraph.text = "\n".join(paragraph.text.strip().splitlines())
    if not (paragraph.heading or paragraph.text):
        raise Refused("Give a heading, some text, or both.", field="text")


def _check_term(term: Term) -> None:
    if term.key not in KINDS:
        raise Refused(f"There is no such term. The terms are: {', '.join(KINDS)}.", field="key")
    try:
        term.value = parse_term(term.key, term.value).model_dump(mode="json")
    except ValidationError as error:
        raise Refused.for_fields(
            {
                str(fault["loc"][0]) if fault["loc"] else "value": [
                    fault["msg"].removeprefix("Value error, ")
                ]
                for fault in error.errors()
            }
        ) from None


def _check_rate(rate: Rate) -> None:
    fixed, mirrored = rate.pricing == Pricing.FIXED, rate.pricing == Pricing.MIRRORED
    rules = [
        ("amount", fixed and rate.amount is None, "Give the rate."),
        ("amount", not fixed and rate.amount is not None, "An ICB or mirrored rate has no amount."),
        (
            "additional_amount",
            rate.additional_amount is not None and not (fixed and rate.unit == Unit.EACH),
            "Only a one-time charge with a fixed price has a first and an additional price.",
        ),
        (
            "pricing",
            mirrored and not rate.page.filing.tariff.state,
            "The interstate tariff cannot mirror itself.",
        ),
        (
            "miles_to",
            rate.miles_over is not None
            and rate.miles_to is not None
            and rate.miles_to <= rate.miles_over,
            "A band must end above where it begins.",
        ),
        (
            "last_day",
            (rate.last_day or date.max) < (rate.first_day or date.min),
            "The last day is before the first.",
        ),
        (
            "unit",
            not coverage.calls_of(rate),
            "Only originating toll-free calls make a query, so this rate would never apply.",
        ),
    ]
    for field, is_broken, message in rules:
        if is_broken:
            raise Refused(message, field=field)
    rate.call_types, rate.routes = (list(dict.fromkeys(c)) for c in (rate.call_types, rate.routes))
    if not rate.element and not mirrored:
        rate.element = _element_named(rate)


def _element_named(rate: Rate) -> str:
    """That of the carrier's other rates of this name, as a mirrored rate is found by its code."""
    namesakes = Rate.objects.filter(name__iexact=rate.name).exclude(element="").order_by("-pk")
    known = namesakes.filter(page__filing__tariff=rate.page.filing.tariff).first()
    known = known or namesakes.first()
    code = known.element if known else element_code(rate.name)
    if not code:
        raise Refused("Give the element a code, in letters and digits.", field="element")
    return code
