"""The commands that take in calls and area codes."""

from argparse import Namespace
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

from django.utils import timezone

from carriers.models import Carrier
from common.dates import long_date
from common.errors import Refused
from common.money import counted
from common.tenancy import tenant_transaction
from meetpoint.cli.terminal import ACTOR, finish, print_json, warn
from usage.models import UsageFile
from usage.services import area_codes, importing, sources, suspense

COUNTS = ("read", "accepted", "duplicate", "suspended")


def import_usage(carrier: Carrier, arguments: Namespace) -> int:
    paths: list[Path] = arguments.files
    _refuse_missing(paths)
    imported: list[UsageFile] = []
    for path in paths:
        # Copying the original leaves a core free to load the reader.
        with ThreadPoolExecutor(1) as beside:
            beside.submit(import_module, "usage.services.intake")
            files = _receive(carrier, path, arguments)
        # All of a zip's files are tried, or a worker would import the rest later, unasked.
        errors = {file: finish(carrier, file.job) for file in files}
        imported += [_reported(carrier, file) for file, error in errors.items() if not error]
        if refusals := [f"{file.name}: {error}" for file, error in errors.items() if error]:
            which = "besides" if len(files) > 1 else "before it"
            went_in = f" The {counted(len(imported), 'file')} {which} went in." if imported else ""
            raise Refused("\n".join(refusals) + went_in)
    settle_suspense(carrier)
    _print_totals(imported, as_json=arguments.json)
    return 0


def _refuse_missing(paths: list[Path]) -> None:
    if missing := [str(path) for path in paths if not path.is_file()]:
        raise Refused(f"There is no file {', '.join(missing)}.")


def _receive(carrier: Carrier, path: Path, arguments: Namespace) -> list[UsageFile]:
    staged = arguments.staged.pop(path, None)
    with (
        staged.result() if staged else path.open("rb") as content,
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


def _reported(carrier: Carrier, file: UsageFile) -> UsageFile:
    with tenant_transaction(carrier.scope(ACTOR)):
        file.refresh_from_db()
    for remark in file.remarks:
        warn(f"{file.name}: {remark}")
    for reason, records in suspense.reasons(file):
        warn(f"{file.name}: {counted(records, 'record')} suspended. {reason}.")
    return file


def _print_totals(files: list[UsageFile], *, as_json: bool) -> None:
    totals: Counter[str] = Counter()
    for file in files:
        totals.update({name: getattr(file, name) for name in (*COUNTS, "discarded")})
    counts, discarded = {name: totals[name] for name in COUNTS}, totals["discarded"]
    if as_json:
        print_json({**counts, "discarded": discarded} if discarded else counts)
    else:
        by_rule = f" (of which {discarded:,} discarded by rule)" if discarded else ""
        print(", ".join(f"{count:,} {name}" for name, count in counts.items()) + by_rule)


def settle_suspense(carrier: Carrier) -> None:
    """Do any release, discard or withdrawal that is waiting, as there may be no worker to."""
    with tenant_transaction(carrier.scope(ACTOR)):
        waiting = list(suspense.work_in_hand())
    for job in waiting:
        if error := finish(carrier, job):
            warn(f"{job}: {error}")


def refresh_area_codes(arguments: Namespace) -> int:
    _refuse_missing([arguments.report])
    try:
        done = area_codes.refresh(report=arguments.report, today=timezone.localdate())
    except Refused as refusal:
        raise Refused(f"{arguments.report.name}: {refusal}") from None
    changes = {"Added": done.added, "Removed": done.removed, "Moved": done.moved}
    said = [f"{verb}: {' '.join(codes)}." for verb, codes in changes.items() if codes]
    print(
        f"{counted(done.in_service, 'area code')} in service on {long_date(done.file_date)}.",
        *(said or ["Nothing changed."]),
    )
    return 0
