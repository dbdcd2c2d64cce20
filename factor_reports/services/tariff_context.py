"""An account under its tariff on one day. All of reporting starts from this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

from billing.invoicing import rerating
from billing.invoicing.context import NO_TARIFF, BillingContext, read_billing_context
from billing.rating.differences import earliest_open_period
from billing.rating.inputs import Customer, ReportedFactor
from billing.receivables import ledger
from carriers.webhooks.services import announce
from common.errors import Refused
from common.files import attachments
from common.tenancy import as_staff
from common.trade import STATES
from customers.models import Account, Factor, Notice
from customers.services import notices
from factor_reports.figures import Figure, Slot, overlay
from factor_reports.models import Document, Report
from factor_reports.rules import Rules, applying, rules_of
from tariffs.schedule import InForce
from tariffs.terms import payment


@dataclass(frozen=True)
class AccountTariffContext:
    account: Account
    today: date
    basis: BillingContext

    @classmethod
    def of(cls, account: Account, today: date) -> "AccountTariffContext":
        with as_staff():
            return cls(account, today, read_billing_context())

    @classmethod
    def locked(cls, account: Account, today: date) -> "AccountTariffContext":
        """For a change. The lock keeps a bill run from issuing its account meanwhile."""
        return cls.of(ledger.lock_account(account.pk), today)

    @cached_property
    def customer(self) -> Customer:
        return self.basis.customer(self.account)

    @cached_property
    def in_force(self) -> InForce | None:
        return self.basis.tariffs.get(self.account.state, NO_TARIFF).on(self.today)

    @property
    def tariff(self) -> InForce:
        if self.in_force is None:
            raise Refused(f"No {STATES[self.account.state]} tariff is in force.")
        return self.in_force

    @cached_property
    def kinds(self) -> dict[str, Rules]:
        return rules_of(self.in_force, self.customer.factors)

    def rules(self, kind: str) -> Rules:
        if kind not in self.kinds:
            raise Refused(f"{self.tariff.name} does not use that factor.", field="kind")
        return self.kinds[kind]

    @cached_property
    def first_unbilled(self) -> date:
        with as_staff():
            return rerating.first_unbilled_period(self.account, self.today)

    def earliest_correctable(self, months: int | None = None) -> date:
        """Within the tariff's back-billing limit, and within `months` too if they are given."""
        term = self.tariff.term(payment.BackBilling)
        limit = min(months or 1000, term.months if term else 0)
        return min(earliest_open_period(self.today, limit), self.first_unbilled)

    def applying(self, slot: Slot, period: date | None = None) -> tuple[int | None, bool]:
        return applying(slot, self.tariff, self.customer.factors, period or self.first_unbilled)

    def figures(self, kind: str, percents: Mapping[str, Any], period: date) -> list[Figure]:
        """From percentages by the keys of their slots. A slot that is left out stays as it is."""
        slots = {slot.key: slot for slot in self.rules(kind).slots}
        if unknown := sorted(percents.keys() - slots.keys()):
            raise Refused(
                f"The tariff has no figure {unknown[0]}. It has: {', '.join(slots)}.",
                field="figures",
            )
        found = []
        for key, slot in slots.items():
            if (percent := percents.get(key)) is None:
                continue
            if type(percent) is not int or not 0 <= percent <= 100:
                raise Refused("Give a whole number from 0 to 100.", field=key)
            previous, is_default = self.applying(slot, period)
            was = {"previous": previous, "previous_is_default": is_default}
            found.append(Figure(**vars(slot), percent=percent, **was))  # type: ignore[arg-type]
        if not found:
            raise Refused("Give at least one percentage.", field="figures")
        return found

    def with_figures(self, figures: Sequence[Figure], first: date, last: date) -> Customer:
        return replace(self.customer, factors=overlay(self.customer.factors, figures, first, last))

    def set_factors(self, figures: Sequence[Figure], first: date, last: date, source: str) -> None:
        """This must be `locked`, and is out of date afterwards."""
        before = self.customer.factors
        after = self.with_figures(figures, first, last).factors
        # By identity, so that a figure which confirms a factor still becomes its source.
        for factor in (each for each in before if not any(each is kept for kept in after)):
            self.account.factors.filter(**_key(factor)).delete()
        for factor in (each for each in after if not any(each is old for old in before)):
            Factor.objects.create(
                account=self.account, **_key(factor), percent=factor.percent, source=source
            )


def _key(factor: ReportedFactor) -> dict[str, Any]:
    names = ("from_period", "direction", "call_type")
    return {"factor": factor.kind, **{name: getattr(factor, name) for name in names}}


def close(report: Report, status: str, reason: str, today: date) -> None:
    report.status, report.reason, report.decided_on = status, reason, today
    report.save(update_fields=["status", "reason", "decided_on", "applies_from"])
    announce("report.closed", report)


def attach(uploads: Sequence[Any], account: Account, **to: Any) -> None:
    """They must have passed `attachments.check`, before anything else was changed."""
    for upload in uploads:
        Document.objects.create(account=account, **attachments.keep(upload), **to)


def send_notice(
    record: Any, event: str, subject: str, topic: str = Notice.Topic.REPORT, **more: Any
) -> None:
    """Gives the notice `factor_reports/notices/EVENT.txt` about a report, a request or an audit."""
    notices.give(
        record.account,
        topic=topic,
        key=f"{record._meta.model_name} {record.pk} {event}",
        subject=subject,
        template=f"factor_reports/notices/{event}.txt",
        path=record.get_absolute_url(),
        at_once=more.pop("at_once", False),
        context={"record": record, **more},
    )
