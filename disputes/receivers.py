from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db.models import F
from django.dispatch import receiver

from billing.models import Invoice
from billing.signals import balance_changed, invoice_voided, verifying
from common.files import storage
from customers.models import Account
from customers.services import notices
from disputes.models import Dispute, Evidence
from disputes.services import claims, disconnections


@receiver(balance_changed)
def _stop_collecting_what_is_paid(account: Account, today: date, **kwargs: Any) -> None:
    disconnections.cancel_if_settled(account, today)
    notices.stop_obsolete_mail(account=account)


@receiver(invoice_voided)
def _close_claims(invoice: Invoice, today: date, **kwargs: Any) -> None:
    for dispute in invoice.disputes.filter(status=Dispute.Status.OPEN):
        claims.close(dispute, Dispute.Status.WITHDRAWN, max(today, dispute.filed_on))
        claims.add_to_thread(dispute, today, f"The claim is closed, because {invoice} is void.")


@receiver(verifying)
def _verify(**kwargs: Any) -> list[str]:
    return list(_find_problems())


def _find_problems() -> Iterator[str]:
    for dispute in Dispute.objects.exclude(credited=0).filter(entry=None):
        yield f"The credit on {dispute} is not in the ledger."
    for dispute in Dispute.objects.exclude(amount=F("hold__amount"), credited=F("hold__credited")):
        yield f"{dispute} differs from its hold on the invoice."
    for document in Evidence.objects.all():
        if damage := storage.find_damage(document.stored_name, document.sha256):
            yield f"The document {document} {damage}."
