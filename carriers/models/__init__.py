from carriers.models.audit import AuditEntry, audited
from carriers.models.carrier import Carrier, ClosedDay, VoipShare
from carriers.models.jobs import Job
from carriers.models.network import EndOffice, TrunkGroup
from carriers.models.people import ApiToken, Invitation, Membership, User

__all__ = [
    "ApiToken",
    "AuditEntry",
    "Carrier",
    "ClosedDay",
    "EndOffice",
    "Invitation",
    "Job",
    "Membership",
    "TrunkGroup",
    "User",
    "VoipShare",
    "audited",
]
