"""The jobs that read call files: the import, and reading some of a file's records again."""

import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path

import polars as pl

from carriers.jobs.services import JobContext
from common.errors import Refused, Unavailable
from common.files import storage
from common.files.text import Text
from common.money import counted
from usage import archive, formats
from usage.formats.layout import Layout
from usage.models import ArchivePart, DateOrder, UsageFile
from usage.pipeline import parts
from usage.pipeline.lookups import Lookups
from usage.pipeline.reading import Reading, Sorted
from usage.services import recording, sources, suspense

Kind = ArchivePart.Kind


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="meetpoint-calls-") as folder:
        try:
            yield Path(folder)
        except pl.exceptions.ComputeError as error:
            # Polars reports a full disk as a bad Parquet file, which would not be tried again.
            if cause := re.search(r"([^:]+) \(os error \d+\)", str(error)):
                raise Unavailable(f"The disk failed: {cause[1].strip()}.") from error
            raise


def import_file(work: JobContext, *, file_id: int) -> None:
    with work.transaction():
        file = UsageFile.objects.get(pk=file_id)
        if file.imported_at:
            return
        file.refuse_if_erased()
        sources.settle_options(file)
        chosen, reference = sources.chosen_layout(file), sources.reference_for(file)
    work.report("Opening the file", 1)
    with scratch() as folder:
        with _settling(work, file), sources.opened(file, chosen) as text:
            layout = _layout(file, chosen, text)
            reading = Reading(text, layout, reference, Lookups(reference), folder)
            found = reading.sort(_progress(work, "Reading and checking records", 2, 80))
        file.remarks = list(_remarks(found, stated_order=bool(file.date_order)))
        if found.day_first:
            file.date_order = DateOrder.DAY_FIRST
        work.report("Looking for duplicates", 80)
        # One file at a time from here on, or two could each accept the same call.
        with archive.locked(file.carrier_id):
            separate(work, found, reading.lookups)
            work.report("Storing the calls", 90)
            with work.transaction():
                file.imported_at = now = recording.clock()
                recording.record(file, found, now=now)
    with work.transaction():
        # A cause that was mended while the file was being read.
        if found.suspended and sources.reference_for(file) != replace(
            reference, date_order=file.date_order
        ):
            suspense.request_release()


@contextmanager
def _settling(work: JobContext, file: UsageFile) -> Iterator[None]:
    """Makes a fresh copy safe on the disk while it is being read, rather than before."""
    if file.sha256:
        yield
        return
    if storage.local_path(file.stored_name).stat().st_size < file.size:
        raise Refused("The copy of the file was interrupted. Import it again.")
    with ThreadPoolExecutor(1) as beside:
        settled = beside.submit(storage.settle, file.stored_name)
        try:
            yield
        finally:
            sha256 = settled.result()
            with work.transaction():
                UsageFile.objects.filter(stored_name=file.stored_name).update(sha256=sha256)


def _layout(file: UsageFile, chosen: Layout | None, text: Text) -> Layout:
    if file.mapping and chosen:
        return chosen
    try:
        detected = formats.detect(text)
    except Refused:
        if chosen is None:
            raise
        return chosen
    # A make's formats share a first word, and their users seldom know which one they have.
    if chosen and detected.split("-")[0] != file.format.split("-")[0]:
        raise Refused(f"The file is {formats.built_in()[detected].title}, not {chosen.title}.")
    file.format = detected
    return formats.built_in()[detected]


def _remarks(found: Sorted, *, stated_order: bool) -> Iterator[str]:
    if found.day_first and not stated_order:
        yield "Its dates were read with the day first, as they cannot be read the other way."
    if found.rounded_ids:
        yield (
            f"A spreadsheet rounded {counted(found.rounded_ids, 'call id')}, as in 1.79E+09. "
            "If the same calls come in another file, they will not be known as duplicates."
        )
    if found.unclosed_packs > 0:
        yield "A pack of its records has a header but no trailer, so the file may not be whole."


def _progress(work: JobContext, step: str, start: int, end: int) -> Callable[[float], None]:
    def report(fraction: float) -> None:
        if (percent := start + int(fraction * (end - start))) != work.job.percent:
            work.report(step, percent)

    return report


def separate(work: JobContext, found: Sorted, lookups: Lookups) -> None:
    def archived(first: date, last: date) -> Sequence[Path]:
        with work.transaction():
            return recording.archived(first, last)

    found.separate(archived, lookups)


def read_again(
    work: JobContext,
    file: UsageFile,
    folder: Path,
    *,
    only: pl.Series | None = None,
    but: pl.Series | None = None,
) -> Sorted:
    """Some lines of the original, judged by today's network and rules. It needs the lock."""
    with work.transaction():
        layout = sources.chosen_layout(file) or formats.built_in()[formats.STANDARD]
        reference = sources.reference_for(file)
    # The whole file settled its date order; a few of its lines might suggest another.
    reference = replace(reference, date_order=file.date_order or DateOrder.MONTH_FIRST)
    with sources.opened(file, layout) as text:
        reading = Reading(text, layout, reference, Lookups(reference), folder, only, but)
        found = reading.sort(lambda fraction: None)
    separate(work, found, reading.lookups)
    return found


def release(work: JobContext, *, reasons: Sequence[str]) -> None:
    with work.transaction():
        # They may have been added to after the job was read, and before it was marked as running.
        work.job.refresh_from_db(fields=["arguments"])
        counts = suspense.waiting().filter(reason__in=work.job.arguments["reasons"])
        file_ids = sorted(set(counts.values_list("file_id", flat=True)))
    refusals = []
    for done, file_id in enumerate(file_ids):
        work.report(f"Reading file {done + 1} of {len(file_ids)}", 100 * done // len(file_ids))
        try:
            _judge_again(work, file_id, Kind.SUSPENDED)
        except Unavailable:
            raise
        except Refused as refusal:
            refusals.append(str(refusal))
    if refusals:
        raise Refused(" ".join(refusals[:5]))


def restore(work: JobContext, *, file_id: int) -> None:
    _judge_again(work, file_id, Kind.DISCARDED)


def _judge_again(work: JobContext, file_id: int, kind: str) -> None:
    with archive.locked(work.scope.carrier_id), scratch() as folder:
        with work.transaction():
            file = UsageFile.objects.get(pk=file_id)
            old = list(file.parts.filter(kind=kind))
        if file.withdrawn_at or not old:
            return
        paths = recording.paths_of(old)
        try:
            found = read_again(work, file, folder, only=parts.lines_in(paths))
        except Unavailable:
            raise
        except Refused as refusal:
            raise Refused(f"{file.name}: {refusal}") from None
        # A line that a changed mapping now passes over is still one of the file's records.
        seen = parts.lines_in([part.path for each in Kind for part in getattr(found, each)])
        if len(seen) < sum(part.records for part in old):
            for path in paths:
                unseen = parts.read_aside(path).filter(~pl.col("line").is_in(seen.implode()))
                getattr(found, kind).extend(parts.write_aside(unseen, folder))
        if _digest(paths) != _digest([part.path for part in getattr(found, kind)]):
            with work.transaction():
                recording.record(file, found, now=recording.clock(), replacing=old)


def _digest(paths: Sequence[Path]) -> int:
    """The same for the same records, however they are divided among parts."""
    return sum(int(parts.read_aside(path).hash_rows().cast(pl.Int128).sum()) for path in paths)
