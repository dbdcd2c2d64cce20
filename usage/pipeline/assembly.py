"""Putting calls together from their fields, their trunk groups and the carrier's network."""

import polars as pl

from common.files import spellings
from common.trade import CallClass, CallType, Direction
from usage.formats.layout import CODE_FIELDS, TRUNK_FIELDS
from usage.pipeline import columns, times
from usage.pipeline import lookups as known
from usage.pipeline.fields import Fields
from usage.pipeline.lookups import Lookups
from usage.reference import Reference

NUMBERS = ("calling_number", "called_number", "calling_lrn", "called_lrn", "jip")
ORIGINATING, TERMINATING = Direction.ORIGINATING.value, Direction.TERMINATING.value


def _is_blank(values: pl.Series) -> pl.Series:
    """For a CIC, and the enums of `lookups`, whose first value is the blank."""
    return (values.to_physical() == 0).fill_null(False)


def _or_else(values: pl.Series, others: pl.Series) -> pl.Series:
    return others.zip_with(_is_blank(values) & others.is_not_null(), values)


class Assembly:
    """Columns for every record, null where one is at fault."""

    def __init__(self, fields: Fields, reference: Reference, lookups: Lookups) -> None:
        self.fields, self.layout = fields, fields.layout
        self.reference, self.lookups = reference, lookups
        self.found: dict[str, pl.Series] = {"line": fields.records.cells["line"]}
        self.ten: dict[str, pl.Series] = {}
        self.trunk_names: dict[str, pl.Series] = {}
        # Whether the customer is known only from the trunk group.
        self.needs_trunk = not self.layout.has(*CODE_FIELDS)
        self.by_number = not (self.needs_trunk or self.layout.has("end_office"))
        self._read_numbers()
        self._find_trunks()
        self._find_parties()
        self._find_times()
        self._classify()

    def same(self, value: object, dtype: pl.DataType | type[pl.DataType]) -> pl.Series:
        return pl.repeat(pl.lit(value), self.fields.count, dtype=dtype, eager=True)

    def digits(self, name: str) -> pl.Series:
        return self.ten[name] if name in self.ten else self.same(None, pl.Int64)

    @property
    def _has_lrn(self) -> bool:
        return "calling_lrn" in self.ten or "called_lrn" in self.ten

    def by_end(self, near: bool, calling: pl.Series, called: pl.Series) -> pl.Series:
        first, second = (calling, called) if near else (called, calling)
        return first.zip_with(self.originating, second)

    def _read_numbers(self) -> None:
        for name in NUMBERS:
            if numbers := self.fields.phone(name):
                self.found[name], self.ten[name] = numbers
        for name in NUMBERS[:2]:
            if name not in self.found:
                self.found[name] = self.same("", pl.String)

    def _find_trunks(self) -> None:
        """A call that came in on a trunk is terminating, even if it then went out on another."""
        direction = self.fields.word("direction")
        if self.reference.direction:
            direction = _or_else(direction, self.same(self.reference.direction, known.DIRECTIONS))
        self.trunk = self.same(None, pl.UInt32)
        sides = {"trunk_in": TERMINATING, "trunk_out": ORIGINATING}
        for name in TRUNK_FIELDS:
            if (names := self.fields.text(name)) is None:
                continue
            if self.layout.trunk_pattern:
                names = names.str.extract(self.layout.trunk_pattern).fill_null(names)
            self.trunk_names[name] = names
            if not self.lookups.trunk_index:
                continue
            index = columns.by_distinct(
                names,
                lambda cell: self.lookups.trunk_index.get(spellings.name_key(cell)),
                pl.UInt32,
            )
            if side := sides.get(name):
                usable = index.is_not_null() & (_is_blank(direction) | (direction == side))
                usable = usable.fill_null(False) & self.trunk.is_null()
                direction = self.same(side, known.DIRECTIONS).zip_with(usable, direction)
                index = index.zip_with(usable, self.trunk)
            self.trunk = self.trunk.fill_null(index)
        self.found["direction"] = direction
        self.originating = (direction == ORIGINATING).fill_null(False)

    def _find_parties(self) -> None:
        """What a record says of its CIC, end office and routing comes before its trunk group's."""
        fields, lookups, found = self.fields, self.lookups, self.found
        cics = fields.raw("cic")
        found["cic"] = self.same(0, pl.UInt16) if cics is None else columns.cics(cics)
        found["routing"] = fields.word("routing")
        found["end_office"] = fields.coded("end_office", lookups.offices, self._office_named)
        if self.by_number:
            for kind in ("lrn", "number") if self._has_lrn else ("number",):
                near = self.by_end(
                    True, self.digits(f"calling_{kind}"), self.digits(f"called_{kind}")
                )
                found["end_office"] = _or_else(found["end_office"], lookups.office_serving(near))
        self._read_ocn()
        if (call_id := fields.text("call_id")) is not None:
            found["call_id"] = call_id
        if "trunk_group" in self.trunk_names:
            found["trunk_group"] = self.trunk_names["trunk_group"]
        if self.trunk.null_count() == len(self.trunk):
            return
        trunks = lookups.trunks.select(pl.all().gather(self.trunk))
        for name in ("cic", "end_office", "routing"):
            found[name] = _or_else(found[name], trunks[name])
        written = found.get("trunk_group", self.same("", pl.String))
        found["trunk_group"] = trunks["trunk_group"].fill_null(written)

    def _office_named(self, cell: str) -> str | None:
        clli = spellings.unwrapped(cell).upper()
        return clli if not clli or clli in self.lookups.cllis else None

    def _read_ocn(self) -> None:
        ocn, calling, called = map(self.fields.ocn, ("ocn", "calling_ocn", "called_ocn"))
        if calling is not None or called is not None:
            blank = self.same("", pl.String)
            far = self.by_end(False, *(blank if e is None else e for e in (calling, called)))
            ocn = far if ocn is None else far.zip_with((ocn == "").fill_null(True), ocn)
        if ocn is not None:
            self.found["ocn"] = ocn.fill_null("")

    def _find_times(self) -> None:
        fields, zones = self.fields, self.lookups.zones
        self.office = self.found["end_office"].to_physical()
        zone = self.lookups.zone.gather(self.office)
        started = fields.moments("start_time")
        self.dates = fields.date_evidence(started)
        if (durations := fields.raw("duration")) is not None:
            self.found["tenths"] = fields.tenths(durations)
        else:
            started = self._time_between(started, zone)
        start, self.found["second_pass"] = times.local(
            started, written_in=self.reference.time_zone, zone=zone, zones=zones
        )
        self.found["start"] = start.cast(pl.Datetime("us"))

    def _time_between(self, started: times.Times, zone: pl.Series) -> times.Times:
        """Finds the duration, from answer to end. A call with no start is dated by its end."""
        fields, zones = self.fields, self.lookups.zones
        answer = "answer_time" if self.layout.has("answer_time") else "start_time"
        answered = started if answer == "start_time" else fields.moments(answer)
        ended = fields.moments("end_time")
        if self.reference.time_zone:
            zone, zones = self.same(0, pl.Int64), [self.reference.time_zone]
        zone = zone.fill_null(zones.index("UTC") if "UTC" in zones else 0)
        micros = times.in_utc(ended, zone, zones) - times.in_utc(answered, zone, zones)
        if self.layout.has("start_date"):
            # Both times were put on the start's date, so one past midnight comes out earlier.
            micros = (micros + times.DAY).zip_with((micros < 0).fill_null(False), micros)
        is_sound = micros.is_between(0, spellings.MAX_SECONDS * times.SECOND).fill_null(False)
        tenths = ((micros + 50_000) // 100_000).set(~is_sound, None)
        unanswered, unstarted = (
            columns.text(fields.records.cells[name]) == "" for name in (answer, "start_time")
        )
        self.found["tenths"] = tenths.set(unanswered, 0)
        return times.Times(
            ended.micros.zip_with(unstarted, started.micros),
            ended.is_utc.zip_with(unstarted, started.is_utc),
        )

    def _place(self, calling: str, called: str) -> pl.Series:
        far = self.by_end(False, self.digits(calling), self.digits(called))
        return self.lookups.place.gather(far // 10**7)

    def _classify(self) -> None:
        found, lookups = self.found, self.lookups
        place = self._place("calling_number", "called_number")
        others = (found[name].filter(self.digits(name).is_null()) for name in NUMBERS[:2])
        if any(numbers.str.starts_with("011").any() for numbers in others):
            far = self.by_end(False, found["calling_number"], found["called_number"])
            abroad = far.str.contains(r"^011[0-9]+$").fill_null(False)
            place = self.same(known.ABROAD, lookups.places).zip_with(abroad, place)
        by = self.same("number", known.CLASSED_BY)
        for name, better in self._better_places():
            place = better.fill_null(place)
            by = self.same(name, known.CLASSED_BY).zip_with(better.is_not_null(), by)
        same_state = place.to_physical() == lookups.state.gather(self.office).to_physical()
        classes = pl.Series(list(map(str, CallClass)), dtype=known.CLASSES)
        found["call_class"] = classes.gather(same_state.cast(pl.UInt8).fill_null(2))
        if self.fields.raw("jurisdiction") is not None:
            given = self.fields.word("jurisdiction")
            found["call_class"] = _or_else(given, found["call_class"])
            by = by.zip_with(_is_blank(given), self.same("record", known.CLASSED_BY))
        found["far_place"], found["classed_by"] = place, by

        dialed = (self.digits("called_number") // 10**7).fill_null(0) * self.originating
        call_type = lookups.dialed_type.gather(dialed)
        if self.layout.toll_free_kinds:
            toll_free = self.fields.is_kind(self.layout.toll_free_kinds) & self.originating
            call_type = self.same(CallType.TOLL_FREE.value, known.CALL_TYPES).zip_with(
                toll_free, call_type
            )
        if self.fields.raw("call_type") is not None:
            call_type = _or_else(self.fields.word("call_type"), call_type)
        found["call_type"] = call_type

    def _better_places(self) -> list[tuple[str, pl.Series]]:
        """What places the far end better than its number does, the best last."""
        better = []
        if (jip := self.found.get("jip")) is not None:
            # A JIP names the calling switch, so it is the far end only of a terminating call.
            usable = jip.str.contains(r"^[0-9]{6}([0-9]{4})?$") & ~self.originating
            codes = (
                jip.str.head(3).cast(pl.UInt16, strict=False).set(~usable.fill_null(False), None)
            )
            better.append(("jip", self.lookups.place.gather(codes)))
        if self._has_lrn:
            better.append(("lrn", self._place("calling_lrn", "called_lrn")))
        return better
