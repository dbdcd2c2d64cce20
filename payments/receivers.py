from typing import Any

from django.dispatch import receiver

from billing.signals import verifying
from payments.services import verification


@receiver(verifying)
def _verify_payments(**kwargs: Any) -> list[str]:
    return list(verification.problems())
