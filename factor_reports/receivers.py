from collections.abc import Sequence
from datetime import date
from typing import Any

from django.dispatch import receiver

from billing.models import Invoice, InvoiceLine
from billing.signals import invoice_issued, run_starting
from factor_reports.services import deadlines, underpayments
from tariffs.schedule import TariffInEffect


@receiver(run_starting)
def _close_missed_requests(today: date, **kwargs: Any) -> None:
    deadlines.close_missed_requests(today)


@receiver(invoice_issued)
def _remind_to_collect_underpayments(
    invoice: Invoice, lines: Sequence[InvoiceLine], tariff: TariffInEffect, **kwargs: Any
) -> None:
    underpayments.open_payment_deadlines(invoice, lines, tariff)
