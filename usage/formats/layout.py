"""Where a format keeps each part of a call. A built-in format and a saved mapping are both this."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, Literal, Self

import pydantic
from pydantic import Field

from common.errors import Refused
from common.files.reading import Columns
from common.files.text import MAX_LINE

MAX_COLUMNS = 1000

FIELDS = {
    "start_time": "Start time",
    "start_date": "Start date, if apart from the time",
    "duration": "Duration",
    "answer_time": "Answer time",
    "end_time": "End time",
    "calling_number": "Calling number",
    "called_number": "Called number",
    "direction": "Direction",
    "cic": "CIC",
    "end_office": "End office",
    "routing": "Routing",
    "trunk_group": "Trunk group",
    "trunk_in": "Incoming trunk group",
    "trunk_out": "Outgoing trunk group",
    "other_trunk_group": "Trunk group, second choice",
    "call_id": "Call id",
    "kind": "Kind of record",
    "call_type": "Call type",
    "jurisdiction": "Jurisdiction",
    "ocn": "OCN",
    "calling_ocn": "Calling party's OCN",
    "called_ocn": "Called party's OCN",
    "calling_lrn": "Calling party's LRN",
    "called_lrn": "Called party's LRN",
    "jip": "JIP",
    "calling_length": "Length of the calling number",
    "called_length": "Length of the called number",
    "called_overflow": "Overflow digits of the called number",
}
TRUNK_FIELDS = ("trunk_group", "other_trunk_group", "trunk_in", "trunk_out")
CODE_FIELDS = ("cic", "ocn", "calling_ocn", "called_ocn")
CONSTANTS = ("direction", "cic", "end_office", "routing")

# Each with its label, and the seconds in one.
DURATION_UNITS = {
    "seconds": ("Seconds, or h:mm:ss", Decimal(1)),
    "tenths": ("Tenths of a second", Decimal("0.1")),
    "hundredths": ("Hundredths of a second (10 ms)", Decimal("0.01")),
    "milliseconds": ("Milliseconds", Decimal("0.001")),
    "minutes": ("Minutes", Decimal(60)),
    "MMMMSST": ("MMMMSST: minutes, seconds and tenths", None),
}
# Six digits could be a date in any order, so these are never detected.
PACKED_DATES = {
    "YYMMDD": "%y%m%d",
    "MMDDYY": "%m%d%y",
    "MMDDYYYY": "%m%d%Y",
    "DDMMYY": "%d%m%y",
}


class Layout(pydantic.BaseModel, extra="forbid", frozen=True):
    title: str = ""
    shape: Literal["delimited", "fixed", "xml"] = "delimited"
    # Blank: whichever the file uses.
    separator: Literal["", ",", ";", "\t", "|"] = ""
    skip_lines: int = Field(0, ge=0, le=49)
    # A heading or a column's number; characters such as 7-12; or XML paths with | between.
    fields: dict[str, str]
    constants: dict[str, str] = {}
    duration_unit: str = "seconds"
    packed_date: str = ""
    # What the file writes for originating, terminating, direct and tandem.
    codes: dict[str, str] = {}
    # A line that starts with one of these is a header or a trailer.
    skip_starting: tuple[str, ...] = ()
    # The kinds of record that are calls. None: all.
    kinds: tuple[str, ...] = ()
    toll_free_kinds: tuple[str, ...] = ()
    record_length: int = Field(0, ge=0, le=MAX_LINE)

    # The rest is for built-in formats. `detect` gives a pattern by column, or for the whole line.
    detect: dict[str, str] = {}
    cells: tuple[int, int] | None = None
    optional: tuple[str, ...] = ()
    synonyms: dict[str, tuple[str, ...]] = {}
    fallbacks: dict[str, tuple[str, ...]] = {}
    # Picks the trunk group's name out of its cell.
    trunk_pattern: str = ""
    # Whether a trunk field may just as well name a subscriber's line.
    trunks_may_be_lines: bool = False
    # How a pack of records opens and closes.
    pack: tuple[str, str] | None = None
    record_path: str = ""
    count_path: str = ""

    @property
    def headings(self) -> dict[str, str]:
        """The fields that are found by a heading."""
        if self.shape != "delimited":
            return {}
        return {name: place for name, place in self.fields.items() if not _is_number(place)}

    @property
    def columns(self) -> Columns:
        """Named by heading, because two fields may share one."""
        headings = self.headings
        required = {headings[name]: None for name in headings if name not in self.optional}
        optional = {headings[name]: None for name in headings if name in self.optional}
        return Columns(tuple(required), tuple(optional), self.synonyms, self.fallbacks)

    def span(self, name: str) -> tuple[int, int]:
        """Of a fixed-width field: its offset from 0, and its length."""
        first, _, last = self.fields[name].partition("-")
        return int(first) - 1, int(last or first) - int(first) + 1

    def has(self, *names: str) -> bool:
        return any(name in self.fields or name in self.constants for name in names)

    @classmethod
    def checked(cls, values: dict[str, Any]) -> Self:
        """A refusal names the setting or field at fault."""
        try:
            layout = cls.model_validate(values)
        except pydantic.ValidationError as error:
            found = {str(each["loc"][0]): [f"{each['msg']}."] for each in error.errors()}
            raise Refused.for_fields(found) from None
        if faults := {**_place_faults(layout), **_setting_faults(layout), **_gaps(layout)}:
            raise Refused.for_fields({name: [text] for name, text in faults.items()})
        return layout


def _is_number(place: str) -> bool:
    return place.isascii() and place.isdigit()


def _place_faults(layout: Layout) -> dict[str, str]:
    faults = {}
    for name, place in layout.fields.items():
        if name not in FIELDS:
            faults["fields"] = f"There is no field “{name}”. The fields are: {', '.join(FIELDS)}."
        elif layout.shape == "fixed":
            found = re.fullmatch(r"([1-9][0-9]{0,3})(?:-([1-9][0-9]{0,3}))?", place)
            if not found or int(found[2] or found[1]) < int(found[1]):
                faults[name] = "Give its first and last characters, counted from 1, as in 7-12."
        elif not re.search(r"[^\W_]", place) or len(place) > 200:
            faults[name] = "Give a heading, or a column's number."
        elif _is_number(place) and not 1 <= int(place) <= MAX_COLUMNS:
            faults[name] = f"Columns are numbered from 1 to {MAX_COLUMNS:,}."
    return faults


def _setting_faults(layout: Layout) -> dict[str, str]:
    allowed: dict[str, tuple[Iterable[str], Iterable[str]]] = {
        "duration_unit": ([layout.duration_unit], DURATION_UNITS),
        "packed_date": (filter(None, [layout.packed_date]), PACKED_DATES),
        "constants": (layout.constants, CONSTANTS),
        "codes": (layout.codes, ("originating", "terminating", "direct", "tandem")),
    }
    faults = {
        setting: f"Choose from: {', '.join(known)}."
        for setting, (given, known) in allowed.items()
        if set(given) - set(known)
    }
    if (layout.kinds or layout.toll_free_kinds) and not layout.has("kind"):
        faults["kind"] = "Say where the kind of record is, since some kinds are listed."
    if not all(layout.skip_starting):
        faults["skip_starting"] = "A blank would skip every line."
    if 0 < layout.record_length < 20:
        faults["record_length"] = "A record has at least 20 characters."
    return faults


def _gaps(layout: Layout) -> dict[str, str]:
    """What no call can be billed without."""
    has, trunked = layout.has, layout.has(*TRUNK_FIELDS)
    needs = {
        "start_time": (has("start_time"), "Say where the call's start is."),
        "duration": (has("duration", "end_time"), "Say where the duration or the end time is."),
        "cic": (trunked or has(*CODE_FIELDS), "Give a CIC, an OCN or a trunk group."),
        "routing": (trunked or has("routing"), "Give the routing or a trunk group."),
        "end_office": (
            trunked or has("end_office", "calling_number", "called_number"),
            "Give the end office, a trunk group, or the numbers whose NPA-NXX shows the office.",
        ),
    }
    return {name: text for name, (met, text) in needs.items() if not met}
