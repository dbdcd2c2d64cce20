"""Why a record is not billed, and what a clerk can do about it."""

from django.db import models


class Reason(models.TextChoices):
    CELLS = "cells", "Wrong number of fields"
    KIND = "kind", "Record type is not billable"
    DATE = "date", "Impossible or unreadable date"
    DURATION = "duration", "Negative or unreadable duration"
    NO_TRUNK = "no_trunk", "No trunk used (not access traffic)"
    TRUNK_GROUP = "trunk_group", "Unknown trunk group"
    DIRECTION = "direction", "Unknown direction"
    END_OFFICE = "end_office", "Unknown end office"
    NPA_NXX = "npa_nxx", "No end office serves the number"
    ROUTING = "routing", "Unknown routing"
    CIC = "cic", "Missing or unreadable CIC or OCN"
    CALL_TYPE = "call_type", "Unknown call type"
    JURISDICTION = "jurisdiction", "Unknown jurisdiction"
    NUMBER = "number", "Phone number rounded by a spreadsheet"
    CALLING = "calling", "Calling number starts with"
    CALLED = "called", "Called number starts with"


# Only a discard rule gives a record one of these reasons, so no suspended record has them.
NUMBER_PREFIX_REASONS = (Reason.CALLING, Reason.CALLED)
# A change to the trunk groups or end offices may release records that have these reasons.
NETWORK_REASONS = (
    Reason.NO_TRUNK,
    Reason.TRUNK_GROUP,
    Reason.END_OFFICE,
    Reason.NPA_NXX,
    Reason.ROUTING,
    Reason.CIC,
)

_UPLOAD_AGAIN = (
    "Upload a corrected file, then discard these records. "
    "Calls that were already accepted will count as duplicates."
)
ADVICE: dict[str, str] = {
    Reason.CELLS: (
        f"The line is too short, is too long, or has a stray quotation mark. {_UPLOAD_AGAIN}"
    ),
    Reason.KIND: "Discard these records, or add their record type to the source's mapping.",
    Reason.NO_TRUNK: "These are local or internal calls. Add a discard rule for their record type.",
    Reason.TRUNK_GROUP: "Add the trunk group to release its calls.",
    Reason.DIRECTION: (
        f"If the records have no direction, set a direction on their source. {_UPLOAD_AGAIN}"
    ),
    Reason.END_OFFICE: "Add the end office to release its calls.",
    Reason.NPA_NXX: "Add the NPA-NXX code to its end office to release its calls.",
    Reason.NUMBER: (
        "A spreadsheet rounded the number, as in 9.73E+09, and its digits are lost. "
        f"Export the file again with the numbers as text. {_UPLOAD_AGAIN}"
    ),
}


def get_advice(reason: str) -> str:
    return ADVICE.get(reason, _UPLOAD_AGAIN)
