"""The commands that import calls and area codes."""

from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

from django.utils import timezone

from carriers.models import Carrier
from common.dates import long_date
from common.errors import Refused
from common.money import counted
from common.tenancy import tenant_transaction
from meetpoint.cli.terminal import ACTOR, print_json, run_job, warn
from usage.models import UsageFile
from usage.services import area_codes, importing, sources, suspense


def import_usage(carrier: Carrier, arguments: Namespace) -> int:
    paths: list[Path] = arguments.files
    _refuse_missing(paths)
    imported: list[UsageFile] = []
    for path in paths:
        # Copying the original leaves a core free, so the slow import of the readers runs with it.
        with ThreadPoolExecutor(1) as background:
            background.submit(import_module, "usage.services.processing")
            files = _receive(carrier, path, arguments)
        # Every file of a zip is tried now. Otherwise a worker would import the rest later.
        errors = []
        for file in files:
            if error := run_job(carrier, file.job):
                errors.append(f"{file.name}: {error}")
                continue
            with tenant_transaction(carrier.scope(ACTOR)):
                file.refresh_from_db()
            _print_file_warnings(file)
            imported.append(file)
        if errors:
            message = "\n".join(errors)
            if imported:
                noun = "other file" if len(files) > 1 else "earlier file"
                message += f" Imported {counted(len(imported), noun)}."
            raise Refused(message)
    run_pending_suspense_jobs(carrier)
    _print_totals(imported, as_json=arguments.json)
    return 0


def _refuse_missing(paths: list[Path]) -> None:
    if missing := [str(path) for path in paths if not path.is_file()]:
        raise Refused(f"There is no file {', '.join(missing)}.")


def _receive(carrier: Carrier, path: Path, arguments: Namespace) -> list[UsageFile]:
    staged_copy = arguments.staged.pop(path, None)
    with (
        staged_copy.result() if staged_copy else path.open("rb") as content,
        tenant_transaction(carrier.scope(ACTOR)),
    ):
        return importing.receive_files(
            content=content,
            name=path.name,
            size=path.stat().st_size,
            source=sources.find_source(arguments.source) if arguments.source else None,
            format=arguments.format,
            time_zone=arguments.time_zone,
            date_order=arguments.date_order,
            settle=False,
        )


def _print_file_warnings(file: UsageFile) -> None:
    for remark in file.remarks:
        warn(f"{file.name}: {remark}")
    for reason, record_count in suspense.count_by_reason_label(file):
        warn(f"{file.name}: {counted(record_count, 'record')} suspended. {reason}.")


def _print_totals(files: list[UsageFile], *, as_json: bool) -> None:
    counts = {
        "read": sum(file.read for file in files),
        "accepted": sum(file.accepted for file in files),
        "duplicate": sum(file.duplicate for file in files),
        "suspended": sum(file.suspended for file in files),
    }
    discarded = sum(file.discarded for file in files)
    if as_json:
        if discarded:
            counts["discarded"] = discarded
        print_json(counts)
    else:
        summary = ", ".join(f"{count:,} {name}" for name, count in counts.items())
        if discarded:
            summary += f" (of which {discarded:,} discarded by rule)"
        print(summary)


def run_pending_suspense_jobs(carrier: Carrier) -> None:
    """Run any queued release, discard or withdrawal, because there may be no worker to run it."""
    with tenant_transaction(carrier.scope(ACTOR)):
        pending_jobs = list(suspense.unfinished_rework_jobs())
    for job in pending_jobs:
        if error := run_job(carrier, job):
            warn(f"{job}: {error}")


def refresh_area_codes(arguments: Namespace) -> int:
    _refuse_missing([arguments.report])
    try:
        result = area_codes.load_report(report=arguments.report, today=timezone.localdate())
    except Refused as refusal:
        raise Refused(f"{arguments.report.name}: {refusal}") from None
    codes_by_change = {"Added": result.added, "Removed": result.removed, "Moved": result.moved}
    changes = [f"{verb}: {' '.join(codes)}." for verb, codes in codes_by_change.items() if codes]
    summary = " ".join(changes) if changes else "Nothing changed."
    in_service = counted(result.in_service, "area code")
    print(f"{in_service} in service on {long_date(result.file_date)}. {summary}")
    return 0
