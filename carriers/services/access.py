"""Call records are private, so the audit trail also says who has read them."""

from django.utils import timezone

from carriers.models import AuditEntry
from common.tenancy import as_staff, current


def note_access(did: str, *, record_id: int = 0, **about: object) -> None:
    """Give it no phone number: the trail is kept for ever, and the calls are not."""
    with as_staff():
        AuditEntry.objects.create(
            at=timezone.now(),
            actor=current().actor,
            action=AuditEntry.Action.READ,
            table_name="calls",
            record_id=record_id,
            after={"name": did} | {name: str(value) for name, value in about.items() if value},
        )
