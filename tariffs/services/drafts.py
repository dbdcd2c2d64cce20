"""Every change to a tariff starts by taking the tariff's lock through one of these functions."""

from common.errors import Refused
from tariffs.models import Filing, Tariff


def lock_tariff(tariff: Tariff) -> None:
    """Lock the tariff until the transaction ends, so nobody edits it while it is being filed."""
    if not Tariff.objects.select_for_update(no_key=True).filter(pk=tariff.pk):
        raise Refused("Someone has just deleted this tariff.")


def lock_filing(filing: Filing) -> Filing:
    """Lock the filing's tariff, and return a fresh copy of the filing from the database."""
    lock_tariff(filing.tariff)
    stored = Filing.objects.filter(pk=filing.pk).first()
    if stored is None:
        raise Refused("Someone has just deleted this draft.")
    return stored


def lock_draft(filing: Filing) -> Filing:
    """Lock and reload the filing, and refuse if it is no longer a draft."""
    stored = lock_filing(filing)
    refuse_unless_draft(stored)
    return stored


def refuse_unless_draft(filing: Filing) -> None:
    if not filing.is_draft:
        raise Refused(
            f"“{filing}” has been filed, so it cannot change. Revise its pages in a new filing."
        )
