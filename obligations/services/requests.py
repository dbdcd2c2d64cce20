"""Takes a customer's request, checks it against the tariff, and gives staff its deadline."""

from dataclasses import dataclass
from datetime import date, timedelta

from carriers.models import ClosedDay
from carriers.services.carriers import lock_carrier
from common.dates import add_business_days, add_months, long_date
from common.errors import Refused
from common.money import counted
from common.tenancy import as_staff, current_scope
from customers.models import Account
from obligations.models import Kind, Obligation
from obligations.services.tracking import open_obligation, require_tariff
from tariffs.schedule import TariffInEffect
from tariffs.terms import TermValue
from tariffs.terms.deadlines import CustomerRequests
from tariffs.terms.pricing import Assignment

# Each kind of request has its task, and the term and field by which a tariff allows it.
REQUESTS: dict[Kind, tuple[str, type[TermValue], str]] = {
    Kind.BNA_MANUAL: ("Answer a manual BNA request", CustomerRequests, "bna_manual_days"),
    Kind.BNA_MECHANIZED: (
        "Answer a mechanized BNA request",
        CustomerRequests,
        "bna_mechanized_days",
    ),
    Kind.RECORDING_ORDER: ("Start recording", CustomerRequests, "recording_lead_months"),
    Kind.RECORDING_COPY: ("Send recorded messages again", CustomerRequests, "recording_copy_days"),
    Kind.RECORDING_AUDIT: (
        "Prepare for an audit of recording",
        CustomerRequests,
        "recording_audit_days",
    ),
    Kind.PVU_CHECK: (
        "Supply the records behind the state's VoIP share",
        CustomerRequests,
        "pvu_checks_per_year",
    ),
    Kind.PVU_AUDIT: ("Arrange an independent audit of the PVU", CustomerRequests, "pvu_audit"),
    Kind.PEAK_TRAFFIC: ("Prepare for a surge of calls", CustomerRequests, "peak_traffic_days"),
    Kind.ASSIGNMENT: ("Answer a request to pass a service on", Assignment, "needs_consent"),
}


def allowed_requests(tariff: TariffInEffect) -> list[Kind]:
    return [
        kind
        for kind, (_, term_class, field) in REQUESTS.items()
        if getattr(tariff.term(term_class), field, None)
    ]


def make_request(
    *,
    today: date,
    account: Account,
    kind: str,
    details: str,
    day: date | None = None,
    received_on: date | None = None,
) -> Obligation:
    """Record a request. `day` is the date that it concerns, for the kinds that have one.

    Only staff may give `received_on`, which is for a request that arrived earlier by letter.
    """
    if received_on and current_scope().bans is not None:
        raise Refused("Only staff can enter the date of receipt.", field="received_on")
    if received_on and received_on > today:
        raise Refused("The date cannot be in the future.", field="received_on")
    received_on = received_on or today
    tariff = require_tariff(account.state, received_on)
    if kind not in allowed_requests(tariff):
        raise Refused(f"{tariff.name} does not provide for this request.", field="kind")
    title, term_class, field = REQUESTS[Kind(kind)]
    with as_staff():
        # The lock keeps two requests from both passing a limit on how many there may be.
        lock_carrier()
        request = _Request(account, Kind(kind), received_on, day, tariff)
        due_on, remark = request.check(getattr(tariff.term(term_class), field))
    return open_obligation(
        Kind(kind),
        account=account,
        title=title,
        details=f"{details}\n{remark}".strip(),
        source=tariff.cite(term_class),
        is_shared=True,
        opened_on=received_on,
        due_on=due_on,
    )


@dataclass(frozen=True)
class _Request:
    account: Account
    kind: Kind
    received_on: date
    day: date | None
    tariff: TariffInEffect

    def check(self, figure: int) -> tuple[date | None, str]:
        """Return the deadline for staff, if there is one, and any remark to add to the details.

        `figure` is the term's number of days, months or requests for this kind.
        """
        match self.kind:
            case Kind.BNA_MANUAL | Kind.BNA_MECHANIZED:
                return self._business_days_later(figure), ""
            case Kind.RECORDING_ORDER:
                return self._require_day_from(add_months(self.received_on, figure)), ""
            case Kind.RECORDING_COPY:
                return None, self._check_copy(figure)
            case Kind.RECORDING_AUDIT:
                term = self.tariff.term(CustomerRequests)
                if term and term.recording_audit_every_months:
                    self._limit(1, term.recording_audit_every_months)
                return self._require_day_from(self.received_on + timedelta(days=figure)), ""
            case Kind.PVU_CHECK:
                self._limit(figure, 12)
            case Kind.PEAK_TRAFFIC:
                # Late notice is better than none, so it is taken and marked.
                day = self._require_day_from(self.received_on)
                is_late = day < self._business_days_later(figure)
                remark = f"This notice is late: the tariff asks {counted(figure, 'business day')}."
                return day, remark if is_late else ""
        return None, ""

    def _business_days_later(self, days: int) -> date:
        closed_days = set(ClosedDay.objects.values_list("day", flat=True))
        return add_business_days(self.received_on, days, closed_days)

    def _require_day_from(self, earliest: date) -> date:
        if self.day is None:
            raise Refused("Enter the day on which it starts.", field="day")
        if self.day < earliest:
            raise Refused(f"The tariff allows no date before {long_date(earliest)}.", field="day")
        return self.day

    def _check_copy(self, days: int) -> str:
        if self.day is None or self.day > self.received_on:
            raise Refused("Enter the day on which the messages were first supplied.", field="day")
        last_day = self.day + timedelta(days=days)
        if self.received_on > last_day:
            raise Refused(f"The last day to ask was {long_date(last_day)}.", field="day")
        return f"The messages were first supplied on {long_date(self.day)}."

    def _limit(self, count: int, months: int) -> None:
        since = add_months(self.received_on, -months)
        recent = self.account.obligations.filter(kind=self.kind, opened_on__gt=since)
        days = sorted(recent.values_list("opened_on", flat=True))
        if len(days) >= count:
            raise Refused(
                f"The tariff allows {counted(count, 'such request')} in {months} months. The next "
                f"can be made on {long_date(add_months(days[-count], months))}.",
                field="kind",
            )
