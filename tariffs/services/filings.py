"""A filing's life: drafted, filed, and perhaps withdrawn or rejected."""

from datetime import date

from carriers.jobs import services as jobs
from carriers.webhooks.services import announce
from common.dates import long_date
from common.db.records import changed_fields, save_checked
from common.errors import Refused
from tariffs.models import Filing
from tariffs.printing import documents
from tariffs.services import checks
from tariffs.services.book import Book
from tariffs.services.drafts import lock_draft, lock_filing, lock_tariff
from tariffs.services.marking import Marked
from tariffs.services.sealing import seal


def save_filing(*, record: Filing) -> None:
    if record.pk:
        lock_draft(record)
    else:
        lock_tariff(record.tariff)
    if changed_fields(record, "tariff_id"):
        raise Refused("A filing cannot move to another tariff.", field="tariff")
    if record.effective_on < record.issued_on:
        raise Refused("It cannot take effect before it is issued.", field="effective_on")
    save_checked(record)


def delete_draft(*, record: Filing) -> None:
    lock_draft(record)
    record.delete()


def file(*, filing: Filing, reviewed: str | None = None) -> Filing:
    """Freeze it, so that billing follows it from its date. `reviewed` is the mark that was seen."""
    marked = Marked(lock_draft(filing))
    if problems := checks.problems(marked):
        raise Refused("\n".join(["It cannot be filed yet.", *(each.text for each in problems)]))
    if reviewed is not None and reviewed != documents.review_mark(marked):
        raise Refused("The draft has changed since you looked at it. Review it again.")
    seal(marked)
    announce("filing.filed", marked.filing)
    _tell_customers(marked)
    return marked.filing


def withdraw(*, filing: Filing, note: str, today: date) -> Filing:
    filing = _lock_standing(filing)
    if filing.effective_on <= today:
        raise Refused(
            f"It took effect on {long_date(filing.effective_on)}, so it cannot be withdrawn. "
            "Revise its pages in a new filing, or record that the regulator rejected it."
        )
    return _close(filing, Filing.Status.WITHDRAWN, note, today)


def reject(*, filing: Filing, note: str, today: date) -> Filing:
    """As if it had never been filed: what was billed under it is corrected on the next invoice."""
    return _close(_lock_standing(filing), Filing.Status.REJECTED, note, today)


def _lock_standing(filing: Filing) -> Filing:
    stored = lock_filing(filing)
    if stored.is_draft:
        raise Refused("This is a draft, which has not been filed. Delete it instead.")
    if not stored.stands:
        raise Refused(f"It has already been {stored.status}.")
    return stored


def _close(filing: Filing, status: str, note: str, today: date) -> Filing:
    marked = Marked(filing)
    _refuse_if_built_on(marked, today)
    filing.status, filing.closed_on, filing.closing_note = status, today, note
    filing.save(update_fields=["status", "closed_on", "closing_note"])
    _refuse_clashes(marked, Book(filing.tariff))
    announce(f"filing.{status}", filing)
    _tell_customers(marked)
    return filing


def _refuse_if_built_on(marked: Marked, today: date) -> None:
    """A later revision repeats this one's changes, unmarked, and would bring them into force."""
    own = {(page.place, page.revision) for page in marked.pages}
    for page in marked.book.standing:
        if (page.place, page.based_on) in own and page.filing.effective_on > today:
            raise Refused(
                f"{page.label}, in “{page.filing}”, builds on this filing. Withdraw that one first."
            )


def _refuse_clashes(marked: Marked, after: Book) -> None:
    """The pages that come back may state what a later filing has since put elsewhere."""
    before = set(checks.clashes(marked.book.history()))
    if new := [text for text in checks.clashes(after.history()) if text not in before]:
        raise Refused(
            f"Without this filing the tariff would contradict itself. {new[0]} "
            "Withdraw or reject the later filing first."
        )


def _tell_customers(marked: Marked) -> None:
    if marked.rate_changes():
        filing = marked.filing
        title = f"Tell customers that “{filing}” is {filing.status}"
        jobs.enqueue("notify_rate_change", title, filing_id=filing.pk)
