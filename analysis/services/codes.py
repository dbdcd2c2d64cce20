"""The carrier's own general ledger codes."""

from collections.abc import Mapping

from analysis.models import AccountCode
from billing.models import GLAccount
from carriers.services.carriers import lock_carrier


def get_codes() -> dict[str, str]:
    """Return the code for every ledger account. It is blank if the carrier has entered none."""
    return dict.fromkeys(GLAccount.values, "") | dict(
        AccountCode.objects.values_list("book", "code")
    )


def set_codes(given: Mapping[str, str]) -> None:
    """Save the given code for each ledger account. A blank code deletes the existing one."""
    lock_carrier()
    for book, code in given.items():
        if code:
            AccountCode.objects.update_or_create(book=book, defaults={"code": code})
        else:
            AccountCode.objects.filter(book=book).delete()
