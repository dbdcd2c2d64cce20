"""Why a record is not billed, and what a clerk can do about it."""

from django.db import models


class Reason(models.TextChoices):
    CELLS = "cells", "Wrong number of cells"
    KIND = "kind", "Not a kind of record that is billed"
    DATE = "date", "Impossible or unreadable date"
    DURATION = "duration", "Negative or unreadable duration"
    NO_TRUNK = "no_trunk", "Touches no trunk: not access traffic"
    TRUNK_GROUP = "trunk_group", "Unknown trunk group"
    DIRECTION = "direction", "Unknown direction"
    END_OFFICE = "end_office", "Unknown end office"
    NPA_NXX = "npa_nxx", "No end office serves the number"
    ROUTING = "routing", "Unknown routing"
    CIC = "cic", "Missing or unreadable CIC or OCN"
    CALL_TYPE = "call_type", "Unknown call type"
    JURISDICTION = "jurisdiction", "Unknown jurisdiction"
    NUMBER = "number", "Phone number ruined by a spreadsheet"
    # Only of discarded records.
    CALLING = "calling", "Calling number starts with"
    CALLED = "called", "Called number starts with"


BY_NUMBER = (Reason.CALLING, Reason.CALLED)
# Those that a change to the trunk groups or end offices may mend.
OF_THE_NETWORK = (
    *(Reason.NO_TRUNK, Reason.TRUNK_GROUP, Reason.END_OFFICE, Reason.NPA_NXX),
    *(Reason.ROUTING, Reason.CIC),
)

_RESEND = "Upload a corrected file, whose other calls will count as duplicates, then discard these."
ADVICE: dict[str, str] = {
    Reason.CELLS: f"The line is cut short, runs on, or has a stray quotation mark. {_RESEND}",
    Reason.KIND: "Discard them, or list their kind in the source's mapping.",
    Reason.NO_TRUNK: "These are local or internal calls. Have the source discard their kind.",
    Reason.TRUNK_GROUP: "Add the trunk group, and its calls are released.",
    Reason.DIRECTION: f"If the records have none, set the direction on their source. {_RESEND}",
    Reason.END_OFFICE: "Add the end office, and its calls are released.",
    Reason.NPA_NXX: "Add the NPA-NXX code to its end office, and its calls are released.",
    Reason.NUMBER: "A spreadsheet rounded the number, as in 9.73E+09, and its digits are gone. "
    f"Export the file again with the numbers as text. {_RESEND}",
}


def advice(reason: str) -> str:
    return ADVICE.get(reason, _RESEND)
