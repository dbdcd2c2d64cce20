"""What stops a draft from being filed, and what its administrator should know first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations

from common.dates import long_date
from common.money import counted
from tariffs import coverage, federal
from tariffs.changes import Nature, charge_of
from tariffs.models import Filing, Item, PageRevision, Rate, Tariff, Term
from tariffs.printing import documents
from tariffs.schedule import Dated
from tariffs.services.book import Book, History, rate_spans
from tariffs.services.marking import Marked
from tariffs.terms import payment, service, usage

# An account cannot be billed without these.
STATE_TERMS = (usage.MinuteRounding, usage.DefaultPiu, payment.DueDate, payment.BackBilling)


@dataclass(frozen=True)
class Finding:
    code: str
    text: str
    citation: str = ""
    page: PageRevision | None = None


def problems(marked: Marked) -> list[Finding]:
    filing, found = marked.filing, []
    if not marked.pages:
        found.append(Finding("no_pages", "It holds no page."))
    if not filing.officer:
        found.append(Finding("no_officer", "It names no issuing officer."))
    for page in marked.pages:
        found += page_problems(marked, page)
    history = marked.book.history(marked.pages)
    return found + [Finding("overlap", t) for t in clashes(history, since=filing.effective_on)]


def page_problems(marked: Marked, page: PageRevision) -> Iterator[Finding]:
    base, book = marked.bases.get(page), marked.book
    if book.is_stale(page):
        latest = book.latest.get(page.place)
        now = f"is now {latest.label}, from “{latest.filing}”" if latest else "is gone"
        text = f"The revision that {page.name} was drafted from is no longer the latest. The page "
        yield Finding("stale", f"{text}on file {now}.", page=page)
    elif base and base.filing.effective_on > marked.filing.effective_on:
        day = long_date(base.filing.effective_on)
        text = f"{page.name} cannot take effect before {base.label}, which does so on {day}."
        yield Finding("too_early", text, page=page)
    elif page.entered and page.revision < book.next_revision(page):
        yield Finding("stale", f"{page.label} has been filed. Give a later revision.", page=page)
    if (fill := documents.fill_of(page)) > 100:
        text = f"{page.name} does not fit on one sheet: it needs {fill}% of one. Move some of it "
        yield Finding("overflow", f"{text}to another page.", page=page)


def clashes(history: History, *, since: date = date.min, of: Item | None = None) -> Iterator[str]:
    """Two rates, or two terms, for the same thing at once. With `of`, only that item's."""
    spans = [span for span in rate_spans(history) if span.ends > since]
    for one, other in combinations(spans, 2):
        if of in (None, one.item, other.item) and coverage.overlap(one, other):
            yield (
                f"Two rates would price the same thing at once: {_where(one.item)} and "
                f"{_where(other.item)}. Narrow their conditions or their dates."
            )
    stated: dict[str, list[Dated[Term]]] = defaultdict(list)
    for dated in history:
        for term in dated.item.terms.all():
            stated[term.key].append(Dated(term, dated.starts, dated.ends))
    for first, second in (pair for terms in stated.values() for pair in combinations(terms, 2)):
        at_once = max(first.starts, second.starts, since) < min(first.ends, second.ends)
        if at_once and of in (None, first.item, second.item):
            pages = f"{first.item.page.name} and {second.item.page.name}"
            yield f"“{first.item}” would be stated twice, on {pages}."


def _where(rate: Rate) -> str:
    return f"{rate.description} on {rate.page.name}"


def warnings(marked: Marked, today: date) -> list[Finding]:
    day = marked.filing.effective_on
    spans = list(rate_spans(marked.book.history(marked.pages)))
    # Pages that the regulator already has were given their notice then.
    is_new = not all(page.entered for page in marked.pages)
    return [
        *_other_drafts(marked),
        *(
            Finding("unchanged", f"{page.name} says the same as the page on file.", page=page)
            for page in marked.pages
            if marked.is_unchanged(page)
        ),
        *(_dates(marked, today) if is_new else ()),
        *_too_soon(marked),
        *_caps(spans, day),
        *(Finding("gap", text) for text in coverage.gaps(spans, day)),
        *_missing_terms(marked),
    ]


def caps_exceeded(tariff: Tariff, day: date) -> list[Finding]:
    """By what is filed, on that day or after it."""
    return _caps(list(rate_spans(Book(tariff).history())), day)


def _caps(spans: Sequence[Dated[Rate]], day: date) -> list[Finding]:
    return [Finding("cap", str(each), each.cap.citation) for each in federal.excesses(spans, day)]


def _other_drafts(marked: Marked) -> Iterator[Finding]:
    own = {page.place: page for page in marked.pages}
    others = PageRevision.objects.filter(
        filing__tariff=marked.filing.tariff, filing__status=Filing.Status.DRAFT
    ).exclude(filing=marked.filing)
    for other in others.select_related("filing").order_by("pk"):
        if page := own.get(other.place):
            text = (
                f"The draft “{other.filing}” holds {page.name} too. Whichever is filed second "
                "must first be brought up to date."
            )
            yield Finding("shared_page", text, page=page)


def _dates(marked: Marked, today: date) -> Iterator[Finding]:
    filing = marked.filing
    if filing.effective_on < today:
        yield Finding(
            "backdated",
            f"Its effective date, {long_date(filing.effective_on)}, has passed. Any days since "
            "then that were billed will be corrected on the next invoices.",
        )
    elif filing.issued_on < today:
        text = f"Its issued date, {long_date(filing.issued_on)}, has passed. Notice runs from the "
        yield Finding("issued", f"{text}day that the regulator receives it.")
    yield from _notice(marked)


def _notice(marked: Marked) -> Iterator[Finding]:
    filing, rule = marked.filing, federal.rules().notice
    tariff, given = filing.tariff, (filing.effective_on - filing.issued_on).days
    gives = f"It gives {counted(given, 'day')} of notice"
    if tariff.notice_days is not None:
        if given < tariff.notice_days:
            text = f"{gives}, and the tariff's settings ask for {tariff.notice_days}."
            yield Finding("notice", text, tariff.regulator)
    elif tariff.state:
        text = f"{gives}. Check that with the regulator: the tariff's settings have no period."
        yield Finding("notice", text, tariff.regulator)
    else:
        changes = [change for change in marked.changes if change.nature != Nature.SAME]
        reduces = all((c.nature, c.direction) == (Nature.PRICE, "R") for c in changes)
        if given < (needed := rule.days_for_reductions if reduces else rule.days):
            kind = "that only lowers rates" if reduces else "that does more than lower rates"
            text = (
                f"{gives}. A streamlined filing {kind} needs {needed}; a non-dominant carrier "
                f"needs {rule.days_if_non_dominant}."
            )
            yield Finding("notice", text, rule.citation)


def _too_soon(marked: Marked) -> Iterator[Finding]:
    """The 30-day rule: the tariff's own if it has one, and otherwise the federal one."""
    day, book, rule = marked.filing.effective_on, marked.book, federal.rules().standing
    days, citation, whose = rule.days, rule.citation, "The federal rule for dominant carriers"
    in_force = book.schedule().on(day)
    if in_force and (own := in_force.term(service.RateMustStand)):
        days, citation, whose = own.days, in_force.cite(service.RateMustStand), "The tariff's rule"
    spans = list(rate_spans(book.history()))
    ending: list[Item | None] = []
    for change in marked.changes:
        if change.nature == Nature.DISCONTINUED:
            ending.append(change.old)
        elif isinstance(new := change.new, Rate) and (new.first_day or date.min) <= day:
            ending += [old for old in change.replaces if charge_of(old) != charge_of(new)]
    for span in spans:
        if span.item in ending and span.holds(day):
            stood = (day - _began(span, spans)).days
            if stood < days:
                text = (
                    f"{span.item.description} would have stood for only {counted(stood, 'day')}. "
                    f"{whose} is {days}."
                )
                yield Finding("too_soon", text, citation)


def _began(span: Dated[Rate], spans: Sequence[Dated[Rate]]) -> date:
    """When this price began, however often its page was revised since."""
    same = {
        each.ends: each.starts for each in spans if charge_of(each.item) == charge_of(span.item)
    }
    day = span.starts
    while day in same:
        day = same[day]
    return day


def _missing_terms(marked: Marked) -> Iterator[Finding]:
    in_force = marked.book.schedule(marked.pages).on(marked.filing.effective_on)
    for kind in STATE_TERMS if marked.filing.tariff.state else (usage.MinuteRounding,):
        if in_force is None or in_force.term(kind) is None:
            text = f"No page states the term “{kind.title}”, and billing cannot do without it."
            yield Finding("missing_term", text)
