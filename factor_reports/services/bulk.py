"""Submitting reports for many accounts from one spreadsheet, which may span several carriers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from billing.invoicing.context import read_billing_context
from carriers.models import Carrier
from carriers.services.carriers import current_carrier
from common.dates import parse_period
from common.errors import Refused
from common.files import spellings
from common.files.reading import ColumnSpec, ParsedRow, read_table, upload_as_path
from common.tenancy import Scope, as_staff, tenant_transaction
from common.trade import Direction, FactorKind
from customers.models import Account
from factor_reports.figures import FactorSlot
from factor_reports.models import Report
from factor_reports.rules import ReportingRules
from factor_reports.services import reports
from factor_reports.services.tariff_context import AccountTariffContext

MAX_ROWS = 2000
MAX_REPORTS = 200
COLUMNS = ColumnSpec(
    required=("ban", "factor", "percent"),
    optional=("carrier", "direction", "call_type", "from_period"),
    synonyms={"ban": ("account",), "percent": ("new percent", "percentage", "value")},
)
TEMPLATE_HEADINGS = ("carrier", "ban", "factor", "direction", "call_type", "in force", "percent")
_FACTOR_SYNONYMS = {"pvuc": "pvu", "commonlineshare": "commonline"}
_SYNONYMS = {"o": "originating", "t": "terminating", "both": "", "all": "", "8yy": "tollfree"}


@dataclass
class PlannedReport:
    """A report to be submitted, which combines all of the rows for one account and kind."""

    scope: Scope
    carrier: str
    standing: AccountTariffContext
    rules: ReportingRules
    period: date
    percents: dict[str, int] = field(default_factory=dict)


@dataclass
class UploadedRow:
    """A spreadsheet row as the preview shows it."""

    line: int
    ban: str
    error: str = ""
    carrier: str = ""
    figure: str = ""
    percent: int | None = None
    in_force: int | None = None
    from_period: date | None = None
    needs_documents: bool = False


@dataclass
class UploadPlan:
    """The checked rows of a spreadsheet, and its reports by account ID and kind."""

    lines: list[UploadedRow] = field(default_factory=list)
    reports: dict[tuple[int, str], PlannedReport] = field(default_factory=dict)

    @property
    def errors(self) -> list[UploadedRow]:
        return [line for line in self.lines if line.error]

    @property
    def needs_documents(self) -> bool:
        return any(report.rules.needs_documents for report in self.reports.values())


def read_upload(upload: Any) -> list[ParsedRow]:
    with upload_as_path(upload) as path:
        _, rows = read_table(path, COLUMNS)
    return rows


def _load_accounts(scopes: Sequence[Scope]) -> Iterator[tuple[Scope, AccountTariffContext]]:
    for scope in scopes:
        with tenant_transaction(scope):
            accounts = list(Account.objects.all())
            today = current_carrier().today()
            with as_staff():
                billing_context = read_billing_context()
        for account in accounts:
            yield scope, AccountTariffContext(account, today, billing_context)


def template_rows(scopes: Sequence[Scope]) -> Iterator[list[object]]:
    """Yield a template row for every factor of every account."""
    for scope, tariff_context in _load_accounts(scopes):
        with tenant_transaction(scope):
            slots = [slot for rules in tariff_context.kinds.values() for slot in rules.slots]
            current_percents = [tariff_context.applying(slot)[0] for slot in slots]
        for slot, percent in zip(slots, current_percents, strict=True):
            ban = tariff_context.account.ban
            yield [scope.slug, ban, slot.factor, slot.direction, slot.call_type, percent, None]


def plan_reports(rows: Sequence[ParsedRow], scopes: Sequence[Scope]) -> UploadPlan:
    """Check the rows and group them into reports, without saving. Skip rows with no percent."""
    filled = [row for row in rows if row.cells.get("percent")]
    if not 0 < len(filled) <= MAX_ROWS:
        raise Refused(f"Enter a percent in 1 to {MAX_ROWS:,} rows.", field="file")
    upload_plan = UploadPlan()
    accounts = list(_load_accounts(scopes))
    for row in filled:
        line = UploadedRow(row.line, row.cells.get("ban", "").upper())
        upload_plan.lines.append(line)
        try:
            scope, tariff_context = _find_account(line.ban, row.cells.get("carrier", ""), accounts)
            with tenant_transaction(scope):
                _add_row(upload_plan, line, row.cells, scope, tariff_context)
        except Refused as refusal:
            line.error = str(refusal)
    if len(upload_plan.reports) > MAX_REPORTS:
        raise Refused(
            f"The limit is {MAX_REPORTS} reports. Split the spreadsheet into parts.", field="file"
        )
    return upload_plan


def _find_account(
    ban: str, carrier_cell: str, accounts: Sequence[tuple[Scope, AccountTariffContext]]
) -> tuple[Scope, AccountTariffContext]:
    matches = [
        (scope, tariff_context)
        for scope, tariff_context in accounts
        if tariff_context.account.ban == ban
        and _matches_carrier(carrier_cell, tariff_context.basis.carrier)
    ]
    if not matches:
        with_carrier = f" with “{carrier_cell}”" if carrier_cell else ""
        raise Refused(f"You have no account “{ban}”{with_carrier}.")
    if len(matches) > 1:
        slugs = " or ".join(scope.slug for scope, _ in matches)
        raise Refused(f"More than one carrier has {ban}. Add a carrier column, with {slugs}.")
    return matches[0]


def _matches_carrier(cell: str, carrier: Carrier) -> bool:
    """Return whether the cell names this carrier. A blank cell matches every carrier."""
    names = ("", carrier.slug, carrier.name, carrier.ocn, carrier.ocn.lstrip("0"))
    return spellings.normalize_word(cell) in {spellings.normalize_word(name) for name in names}


def _add_row(
    upload_plan: UploadPlan,
    line: UploadedRow,
    cells: Mapping[str, str],
    scope: Scope,
    tariff_context: AccountTariffContext,
) -> None:
    """Fill in the row's preview, and add its percentage to its account's planned report."""
    rules, slots = _find_slots(cells, tariff_context)
    line.carrier = tariff_context.basis.carrier.name
    line.figure = " and ".join(slot.label for slot in slots)
    percent = _parse_percent(cells["percent"])
    line.percent = percent
    requested_period = parse_period(cells["from_period"]) if cells.get("from_period") else None
    period = reports.starting_period(tariff_context, rules.kind, requested_period)
    line.from_period = period
    line.in_force, _ = tariff_context.applying(slots[0])
    line.needs_documents = rules.needs_documents
    planned = upload_plan.reports.setdefault(
        (tariff_context.account.pk, rules.kind),
        PlannedReport(scope, line.carrier, tariff_context, rules, period),
    )
    agrees = all(planned.percents.setdefault(slot.key, percent) == percent for slot in slots)
    if not agrees or planned.period != period:
        raise Refused("An earlier line has a different value for the same factor.")


def _find_slots(
    cells: Mapping[str, str], tariff_context: AccountTariffContext
) -> tuple[ReportingRules, list[FactorSlot]]:
    """Return the slots that a row sets, with their rules. A blank direction sets both."""
    factor = _normalize(cells.get("factor", ""), _FACTOR_SYNONYMS)
    direction = _normalize(cells.get("direction", ""), _SYNONYMS)
    call_type = _normalize(cells.get("call_type", ""), _SYNONYMS)
    if direction not in ("", *Direction):
        raise Refused("The direction is originating, terminating, or blank for both.")
    for rules in tariff_context.kinds.values():
        # A combined PVU covers both directions, so a row that names one direction must not set it.
        directions = (direction,) if rules.kind == FactorKind.PVU else (direction, "")
        slots = [
            slot
            for slot in rules.slots
            if spellings.normalize_word(slot.factor) == factor
            and spellings.normalize_word(slot.call_type) == call_type
            and (not direction or slot.direction in directions)
        ]
        if slots:
            return rules, slots
    keys = (slot.key for rules in tariff_context.kinds.values() for slot in rules.slots)
    names = ", ".join(keys).replace("_", " ")
    raise Refused(f"{tariff_context.tariff.name} has no such factor. It has: {names}.")


def _normalize(cell: str, synonyms: Mapping[str, str]) -> str:
    word = spellings.normalize_word(cell)
    return synonyms.get(word, word)


def _parse_percent(text: str) -> int:
    number = spellings.parse_number(text.removesuffix("%").strip().replace(",", "."))
    if number is not None and number == number.to_integral_value() and 0 <= number <= 100:
        return int(number)
    # A spreadsheet stores a cell that it shows as 62% as the number 0.62.
    hint = " Do not format it as a percentage." if number and 0 < number < 1 else ""
    raise Refused(f"“{text}” is not a whole number from 0 to 100.{hint}")


def submit_reports(
    found: UploadPlan, *, documents: Sequence[Any] = (), note: str = ""
) -> list[Report]:
    """Submit all of the planned reports or none of them. Attach the documents to each report."""
    if found.errors:
        raise Refused.for_fields({f"line {line.line}": [line.error] for line in found.errors})
    submitted = []
    # Accounts are locked in a fixed order, so that two uploads cannot deadlock.
    for _, planned in sorted(found.reports.items()):
        with tenant_transaction(planned.scope):
            report = reports.submit_report(
                account=planned.standing.account,
                kind=planned.rules.kind,
                percents=planned.percents,
                today=planned.standing.today,
                from_period=planned.period if planned.rules.reaches_back else None,
                documents=documents,
                note=note,
            )
        submitted.append(report)
    return submitted
