"""Reports for many accounts, from one table. A customer's table may span its carriers."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from billing.invoicing.context import read_billing_context
from carriers.services.carriers import current_carrier
from common.dates import parse_period
from common.errors import Refused
from common.files import spellings
from common.files.reading import Columns, Row, on_disk, read_table
from common.tenancy import Scope, as_staff, tenant_transaction
from common.trade import Direction, FactorKind
from customers.models import Account
from factor_reports.figures import Slot
from factor_reports.models import Report
from factor_reports.rules import Rules
from factor_reports.services import reports
from factor_reports.services.tariff_context import AccountTariffContext

MAX_ROWS, MAX_REPORTS = 2000, 200
COLUMNS = Columns(
    required=("ban", "factor", "percent"),
    optional=("carrier", "direction", "call_type", "from_period"),
    synonyms={"ban": ("account",), "percent": ("new percent", "percentage", "value")},
)
BLANK_HEADINGS = (*("carrier", "ban", "factor", "direction", "call_type"), "in force", "percent")
_FACTORS = {"pvuc": "pvu", "commonlineshare": "commonline"}
_WORDS = {"o": "originating", "t": "terminating", "both": "", "all": "", "8yy": "tollfree"}


@dataclass
class Planned:
    """One report, from all the rows of one account and kind."""

    scope: Scope
    carrier: str
    standing: AccountTariffContext
    rules: Rules
    period: date
    percents: dict[str, int] = field(default_factory=dict)


@dataclass
class UploadedRow:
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
class Plan:
    lines: list[UploadedRow] = field(default_factory=list)
    reports: dict[tuple[int, str], Planned] = field(default_factory=dict)

    @property
    def errors(self) -> list[UploadedRow]:
        return [line for line in self.lines if line.error]

    @property
    def needs_documents(self) -> bool:
        return any(each.rules.needs_documents for each in self.reports.values())


def read(upload: Any) -> list[Row]:
    with on_disk(upload) as path:
        return read_table(path, COLUMNS)[1]


def _standings(scopes: Sequence[Scope]) -> Iterator[tuple[Scope, AccountTariffContext]]:
    for scope in scopes:
        with tenant_transaction(scope):
            accounts, today = list(Account.objects.all()), current_carrier().today()
            with as_staff():
                basis = read_billing_context()
        yield from ((scope, AccountTariffContext(account, today, basis)) for account in accounts)


def blank_rows(scopes: Sequence[Scope]) -> Iterator[list[object]]:
    """A row for every figure of every account, to fill in."""
    for scope, standing in _standings(scopes):
        with tenant_transaction(scope):
            slots = [slot for rules in standing.kinds.values() for slot in rules.slots]
            applying = [standing.applying(slot)[0] for slot in slots]
        for slot, percent in zip(slots, applying, strict=True):
            named = (slot.factor, slot.direction, slot.call_type)
            yield [scope.slug, standing.account.ban, *named, percent, None]


def plan(rows: Sequence[Row], scopes: Sequence[Scope]) -> Plan:
    """A row with no percent is passed over. Nothing is saved."""
    filled = [row for row in rows if row.cells.get("percent")]
    if not 0 < len(filled) <= MAX_ROWS:
        raise Refused(f"Give a percent in 1 to {MAX_ROWS:,} rows.", field="file")
    found, standings = Plan(), list(_standings(scopes))
    for row in filled:
        line = UploadedRow(row.line, row.cells.get("ban", "").upper())
        found.lines.append(line)
        try:
            scope, standing = _account(line.ban, row.cells.get("carrier", ""), standings)
            with tenant_transaction(scope):
                _add(found, line, row.cells, scope, standing)
        except Refused as refusal:
            line.error = str(refusal)
    if len(found.reports) > MAX_REPORTS:
        raise Refused(f"That is over {MAX_REPORTS} reports. Send them in parts.", field="file")
    return found


def _account(
    ban: str, carrier: str, standings: Sequence[tuple[Scope, AccountTariffContext]]
) -> tuple[Scope, AccountTariffContext]:
    def is_named(standing: AccountTariffContext) -> bool:
        own = standing.basis.carrier
        names = map(spellings.word, ("", own.slug, own.name, own.ocn, own.ocn.lstrip("0")))
        return standing.account.ban == ban and spellings.word(carrier) in names

    found = [each for each in standings if is_named(each[1])]
    if not found:
        raise Refused(f"You have no account “{ban}”{f' with “{carrier}”' if carrier else ''}.")
    if len(found) > 1:
        slugs = " or ".join(scope.slug for scope, _ in found)
        raise Refused(f"More than one carrier has {ban}. Add a carrier column, with {slugs}.")
    return found[0]


def _add(
    found: Plan,
    line: UploadedRow,
    cells: Mapping[str, str],
    scope: Scope,
    standing: AccountTariffContext,
) -> None:
    rules, slots = _slots(cells, standing)
    line.carrier, line.figure = standing.basis.carrier.name, " and ".join(s.label for s in slots)
    line.percent = percent = _percent(cells["percent"])
    asked = parse_period(cells["from_period"]) if cells.get("from_period") else None
    line.from_period = period = reports.starting_period(standing, rules.kind, asked)
    line.in_force, line.needs_documents = standing.applying(slots[0])[0], rules.needs_documents
    planned = found.reports.setdefault(
        (standing.account.pk, rules.kind), Planned(scope, line.carrier, standing, rules, period)
    )
    agrees = all(planned.percents.setdefault(slot.key, percent) == percent for slot in slots)
    if not agrees or planned.period != period:
        raise Refused("An earlier line gives the same figure differently.")


def _slots(cells: Mapping[str, str], standing: AccountTariffContext) -> tuple[Rules, list[Slot]]:
    factor, direction, call_type = (
        spellings.word(cells.get(name, "")) for name in ("factor", "direction", "call_type")
    )
    wanted = _FACTORS.get(factor, factor), _WORDS.get(call_type, call_type)
    direction = _WORDS.get(direction, direction)
    if direction not in ("", *Direction):
        raise Refused("The direction is originating, terminating, or blank for both.")
    for rules in standing.kinds.values():
        # A PVU for both directions is one figure, so naming one direction would mislead.
        either = () if rules.kind == FactorKind.PVU else ("",)
        slots = [
            slot
            for slot in rules.slots
            if (spellings.word(slot.factor), spellings.word(slot.call_type)) == wanted
            and (not direction or slot.direction in (direction, *either))
        ]
        if slots:
            return rules, slots
    keys = (slot.key for rules in standing.kinds.values() for slot in rules.slots)
    raise Refused(
        f"{standing.tariff.name} has no such figure. It has: {', '.join(keys).replace('_', ' ')}."
    )


def _percent(text: str) -> int:
    number = spellings.number(text.removesuffix("%").strip().replace(",", "."))
    if number is not None and number == number.to_integral_value() and 0 <= number <= 100:
        return int(number)
    # A workbook holds a cell shown as 62% as 0.62.
    hint = " Do not format it as a percentage." if number and 0 < number < 1 else ""
    raise Refused(f"“{text}” is not a whole number from 0 to 100.{hint}")


def submit(found: Plan, *, documents: Sequence[Any] = (), note: str = "") -> list[Report]:
    """All of them or none. The documents go with each report."""
    if found.errors:
        raise Refused.for_fields({f"line {line.line}": [line.error] for line in found.errors})
    sent = []
    # In one order, so that two tables cannot each wait for an account that the other has locked.
    for _, each in sorted(found.reports.items()):
        with tenant_transaction(each.scope):
            report = reports.submit(
                account=each.standing.account,
                kind=each.rules.kind,
                percents=each.percents,
                today=each.standing.today,
                from_period=each.period if each.rules.reaches_back else None,
                documents=documents,
                note=note,
            )
        sent.append(report)
    return sent
