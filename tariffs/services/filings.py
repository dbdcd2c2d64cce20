"""Saves, files, withdraws and rejects filings."""

from datetime import date

from carriers.jobs import services as jobs
from carriers.webhooks.services import emit_event
from common.dates import long_date
from common.db.records import changed_fields, validate_and_save
from common.errors import Refused
from tariffs.models import Filing
from tariffs.printing import documents
from tariffs.services import checks, entry_corrections
from tariffs.services.book import TariffBook
from tariffs.services.drafts import lock_draft, lock_filing, lock_tariff
from tariffs.services.freezing import freeze_draft
from tariffs.services.marking import MarkedFiling


def save_filing(*, record: Filing) -> None:
    if record.pk:
        lock_draft(record)
    else:
        lock_tariff(record.tariff)
    if changed_fields(record, "tariff_id"):
        raise Refused("A filing cannot move to another tariff.", field="tariff")
    if record.corrects_entry:
        raise Refused("A correction has no details of its own. Change the dates on its page.")
    if record.effective_on < record.issued_on:
        raise Refused("A filing cannot take effect before it is issued.", field="effective_on")
    validate_and_save(record)


def delete_draft(*, record: Filing) -> None:
    lock_draft(record)
    record.delete()
    # A tariff with nothing left in it would be in the way of importing the document again.
    if record.purpose == Filing.Purpose.IMPORT and not record.tariff.filings.exists():
        record.tariff.delete()


def file_draft(*, filing: Filing, reviewed: str | None = None) -> Filing:
    """Freeze the draft, so that billing uses its pages from its effective date.

    `reviewed` is the hash of the draft as the user last saw it. If it is passed and the draft has
    changed since, the draft is not filed.

    A draft that corrects an entered page replaces that page, and that page's filing is returned.
    """
    marked = MarkedFiling(lock_draft(filing))
    if marked.filing.purpose == Filing.Purpose.IMPORT and marked.filing.source.status == "reading":
        raise Refused("The document is still being read. Try again when that has finished.")
    if problems := checks.find_problems(marked):
        messages = [problem.text for problem in problems]
        raise Refused("\n".join(["This draft cannot be filed yet.", *messages]))
    if reviewed is not None and reviewed != documents.hash_for_review(marked):
        raise Refused("The draft has changed since you reviewed it. Review it again.")
    if marked.filing.corrects_entry:
        return entry_corrections.apply_correction(marked)
    freeze_draft(marked)
    _announce(marked, "filing.filed")
    return marked.filing


def withdraw_filing(*, filing: Filing, note: str, today: date) -> Filing:
    """Withdraw a filing that has not taken effect yet."""
    filing = _lock_filed(filing)
    if filing.effective_on <= today:
        raise Refused(
            f"This filing took effect on {long_date(filing.effective_on)}, so it cannot be "
            "withdrawn. Revise its pages in a new filing, or record that the regulator rejected it."
        )
    return _close_filing(filing, Filing.Status.WITHDRAWN, note, today)


def reject_filing(*, filing: Filing, note: str, today: date) -> Filing:
    """Record the regulator's rejection. The next invoices correct what the filing billed."""
    return _close_filing(_lock_filed(filing), Filing.Status.REJECTED, note, today)


def _lock_filed(filing: Filing) -> Filing:
    stored = lock_filing(filing)
    if stored.is_draft:
        raise Refused("This draft has not been filed. Delete it instead.")
    if not stored.is_filed:
        raise Refused(f"This filing has already been {stored.status}.")
    if stored.purpose == Filing.Purpose.IMPORT:
        raise Refused(
            "These pages were already on file when they were imported. If one is wrong, "
            "correct its entry."
        )
    return stored


def _close_filing(filing: Filing, status: str, note: str, today: date) -> Filing:
    marked = MarkedFiling(filing)
    _refuse_if_pending_filing_depends_on(marked, today)
    filing.status = status
    filing.closed_on = today
    filing.closing_note = note
    filing.save(update_fields=["status", "closed_on", "closing_note"])
    _refuse_new_conflicts(before=marked.book, after=TariffBook(filing.tariff))
    _announce(marked, f"filing.{status}")
    return filing


def _refuse_if_pending_filing_depends_on(marked: MarkedFiling, today: date) -> None:
    """Refuse if a revision that is not yet in effect was drafted from one of the filing's pages.

    That revision repeats this filing's changes without symbols, and would put them into effect.
    """
    revisions = {(page.place, page.revision) for page in marked.pages}
    for page in marked.book.standing:
        if (page.place, page.based_on) in revisions and page.effective_on > today:
            raise Refused(
                f"{page.label}, in “{page.filing}”, builds on this filing. Withdraw that one first."
            )


def _refuse_new_conflicts(*, before: TariffBook, after: TariffBook) -> None:
    """Refuse if the restored pages repeat a rate or a term that a later filing put elsewhere."""
    old_conflicts = set(checks.find_conflicts(before.history()))
    for conflict in checks.find_conflicts(after.history()):
        if conflict not in old_conflicts:
            raise Refused(
                f"Without this filing the tariff would contradict itself. {conflict} "
                "Withdraw or reject the later filing first."
            )


def _announce(marked: MarkedFiling, event: str) -> None:
    """Tell other systems and the customers, unless the filing only records what is on file."""
    filing = marked.filing
    if not filing.goes_to_regulator:
        return
    emit_event(event, filing)
    if marked.rate_changes() or marked.term_changes():
        title = f"Notify customers that “{filing}” is {filing.status}"
        jobs.enqueue("notify_rate_change", title, filing_id=filing.pk)
