"""The guard at the start of every change to a tariff."""

from common.errors import Refused
from tariffs.models import Filing, Tariff


def lock_tariff(tariff: Tariff) -> None:
    """Until the transaction ends, so that nothing is edited while it is checked and filed."""
    if not Tariff.objects.select_for_update(no_key=True).filter(pk=tariff.pk):
        raise Refused("Someone has just deleted this tariff.")


def lock_filing(filing: Filing) -> Filing:
    """As it is stored, now that nobody else can change it."""
    lock_tariff(filing.tariff)
    stored = Filing.objects.filter(pk=filing.pk).first()
    if stored is None:
        raise Refused("Someone has just deleted this draft.")
    return stored


def lock_draft(filing: Filing) -> Filing:
    stored = lock_filing(filing)
    refuse_unless_draft(stored)
    return stored


def refuse_unless_draft(filing: Filing) -> None:
    if not filing.is_draft:
        raise Refused(
            f"“{filing}” has been filed, so it cannot change. Revise its pages in a new filing."
        )
