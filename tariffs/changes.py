"""What a filing changes. Items are matched by what they say, so retyping one hides nothing."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from difflib import SequenceMatcher
from enum import Enum, auto

from common.trade import Pricing
from tariffs.coverage import price_the_same_thing
from tariffs.models import Item, Paragraph, Rate, Term

# The share of words that two paragraphs must have in common to be one paragraph, reworded.
ALIKE_ON_A_PAGE, ALIKE_ELSEWHERE = 0.4, 0.75


class Nature(Enum):
    SAME = auto()
    WORDING = auto()
    # A paragraph whose numbers differ, which is likely to be a new rule.
    FIGURES = auto()
    CONDITION = auto()
    PRICE = auto()
    NEW = auto()
    DISCONTINUED = auto()


@dataclass
class Change:
    old: Item | None
    new: Item | None
    nature: Nature
    # I, R, or both for a rate that is higher for some and lower for others.
    direction: str = ""
    # The rates that priced what this rate now prices.
    replaces: Sequence[Rate] = ()
    reordered: bool = False

    @property
    def changed_page(self) -> bool:
        return bool(self.old and self.new and self.old.page.place != self.new.page.place)


def compare(old: Sequence[Item], new: Sequence[Item], effective_on: date) -> list[Change]:
    """One change for each new item, in their order, then one for each old item that is gone."""
    matching = _Matching(old, new)
    matching.pair_by(lambda item: (item.page.place, item.section, _content(item)))
    matching.pair_by(lambda item: (item.page.place, _content(item)))
    matching.pair_by(_content)
    matching.pair_by(lambda item: item.key if isinstance(item, Term) else None)
    matching.pair_by(lambda i: (i.element, _scope(i), _days(i)) if isinstance(i, Rate) else None)
    matching.pair_best(lambda was, now: _likeness(was, now, effective_on))

    old_rates = [item for item in old if isinstance(item, Rate)]
    changes = [_change(matching.was.get(item), item, old_rates, effective_on) for item in new]
    _find_reordered(changes)
    absorbed = {rate for change in changes for rate in change.replaces}
    return changes + [
        Change(item, None, Nature.CONDITION if item in absorbed else Nature.DISCONTINUED)
        for item in matching.old
    ]


class _Matching:
    """`old` and `new` are what is still unmatched."""

    def __init__(self, old: Sequence[Item], new: Sequence[Item]) -> None:
        self.old, self.new = dict.fromkeys(old), dict.fromkeys(new)
        self.was: dict[Item, Item] = {}

    def _pair(self, was: Item, now: Item) -> None:
        self.was[now] = was
        del self.old[was], self.new[now]

    def pair_by(self, key: Callable[[Item], Hashable]) -> None:
        waiting = defaultdict(list)
        for item in self.old:
            waiting[key(item)].append(item)
        waiting.pop(None, None)
        for item in list(self.new):
            if alike := waiting.get(key(item)):
                self._pair(alike.pop(0), item)

    def pair_best(self, likeness: Callable[[Item, Item], float]) -> None:
        scored = [(likeness(was, now), was, now) for was in self.old for now in self.new]
        for score, was, now in sorted(scored, key=lambda each: -each[0]):
            if score and was in self.old and now in self.new:
                self._pair(was, now)


def _scope(rate: Rate) -> Hashable:
    return (
        *(rate.unit, rate.per, rate.direction, rate.interconnection, rate.not_under_meet_point),
        *(frozenset(rate.call_types), frozenset(rate.routes), rate.miles_over, rate.miles_to),
    )


def _days(rate: Rate) -> Hashable:
    return rate.first_day, rate.last_day


def _price(rate: Rate) -> Hashable:
    # The code is not printed, but it does say which interstate rate is mirrored.
    mirrors = rate.element if rate.pricing == Pricing.MIRRORED else None
    return rate.pricing, mirrors, rate.amount, rate.additional_amount


def charge_of(rate: Rate) -> Hashable:
    """Equal for two rates that charge the same, whatever they are called."""
    return rate.element, _scope(rate), _price(rate)


def _words(paragraph: Paragraph) -> list[str]:
    return f"{paragraph.heading} {paragraph.text}".split()


def _content(item: Item) -> Hashable:
    if isinstance(item, Rate):
        return item.name, _scope(item), _days(item), _price(item)
    return (item.key, item.rule) if isinstance(item, Term) else tuple(_words(item))


def _succeeds(was: Rate, now: Rate, effective_on: date) -> bool:
    related = was.element == now.element or was.name.casefold() == now.name.casefold()
    if not related or not price_the_same_thing(was, now):
        return False
    first = max(effective_on, was.first_day or date.min, now.first_day or date.min)
    return first <= min(was.last_day or date.max, now.last_day or date.max)


def _likeness(was: Item, now: Item, effective_on: date) -> float:
    """0 if they are not the same item."""
    if isinstance(was, Rate) and isinstance(now, Rate):
        same = [part(was) == part(now) for part in (_price, _scope, _days)]
        return 1 + sum(same) if _succeeds(was, now, effective_on) else 0
    if isinstance(was, Paragraph) and isinstance(now, Paragraph):
        same_page = was.page.place == now.page.place
        same_number = same_page and bool(was.section) and was.section == now.section
        least = 0 if same_number else ALIKE_ON_A_PAGE if same_page else ALIKE_ELSEWHERE
        words = SequenceMatcher(None, _words(was), _words(now), autojunk=False)
        if words.quick_ratio() >= least and (ratio := words.ratio()) >= least:
            return ratio + 0.01 * same_number
    return 0


def _change(was: Item | None, now: Item, old_rates: Sequence[Rate], effective_on: date) -> Change:
    if was and _content(was) == _content(now):
        return Change(was, now, Nature.SAME if was.section == now.section else Nature.WORDING)
    if isinstance(now, Rate):
        return _rate_change(was, now, old_rates, effective_on)
    if isinstance(was, Paragraph) and isinstance(now, Paragraph):
        same = _figures(was) == _figures(now)
        return Change(was, now, Nature.WORDING if same else Nature.FIGURES)
    return Change(was, now, Nature.CONDITION if was else Nature.NEW)


def _figures(paragraph: Paragraph) -> list[str]:
    return sorted(re.findall(r"\d+(?:[.,]\d+)*", " ".join(_words(paragraph))))


def _rate_change(
    was: Item | None, now: Rate, old_rates: Sequence[Rate], effective_on: date
) -> Change:
    if isinstance(was, Rate) and (_scope(was), _days(was)) == (_scope(now), _days(now)):
        if _price(was) == _price(now):
            return Change(was, now, Nature.WORDING)
        replaces = [was]
    else:
        replaces = [rate for rate in old_rates if _succeeds(rate, now, effective_on)]
    if not replaces:
        return Change(was, now, Nature.NEW)
    direction = "".join(sorted({letter for old in replaces for letter in _directions(old, now)}))
    # A later step of the same rate is an increase or a reduction, and no more.
    only_price = direction and all(_scope(old) == _scope(now) for old in replaces)
    return Change(was, now, Nature.PRICE if only_price else Nature.CONDITION, direction, replaces)


def _directions(was: Rate, now: Rate) -> Iterator[str]:
    if was.amount is None or now.amount is None or was.unit != now.unit:
        return
    additional = [
        first if rate.additional_amount is None else rate.additional_amount
        for rate, first in ((was, was.amount), (now, now.amount))
    ]
    for before, after in ([was.amount, now.amount], additional):
        if before != after:
            yield "I" if after > before else "R"


def _find_reordered(changes: Sequence[Change]) -> None:
    by_page = defaultdict(list)
    for change in changes:
        if change.old and not change.changed_page:
            by_page[change.old.page.place].append((change.old.position, change))
    for stayed in by_page.values():
        positions = [position for position, _ in stayed]
        blocks = SequenceMatcher(None, sorted(positions), positions).get_matching_blocks()
        in_order = {at for block in blocks for at in range(block.b, block.b + block.size)}
        for at, (_, change) in enumerate(stayed):
            change.reordered = at not in in_order
