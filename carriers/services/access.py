"""Call records are private, so the audit trail also says who has read them."""

from django.utils import timezone

from carriers.models import AuditEntry
from common.tenancy import as_staff, current_scope


def record_call_access(did: str, *, record_id: int = 0, **details: object) -> None:
    """Record that someone read call records. `did` says how, such as by a search.

    Pass no phone number, because the audit trail is kept forever and the calls are not.
    """
    details_as_text = {name: str(value) for name, value in details.items() if value}
    with as_staff():
        AuditEntry.objects.create(
            at=timezone.now(),
            actor=current_scope().actor,
            action=AuditEntry.Action.READ,
            table_name="calls",
            record_id=record_id,
            after={"name": did} | details_as_text,
        )
