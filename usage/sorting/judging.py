"""Turning a batch of records into calls, and giving each of the others its reason."""

from dataclasses import dataclass
from functools import reduce

import polars as pl

from common.files import spellings
from common.trade import CallClass, CallType, Direction
from usage.formats.layout import CODE_FIELDS, TRUNK_FIELDS
from usage.readers.records import is_filler
from usage.reasons import BY_NUMBER, Reason
from usage.reference import Reference, Rule
from usage.sorting import columns, times
from usage.sorting import lookups as known
from usage.sorting.fields import Fields
from usage.sorting.lookups import Lookups

NUMBERS = ("calling_number", "called_number", "calling_lrn", "called_lrn", "jip")
# Of the archive, in order. Those that the format lacks are left out.
CALL_COLUMNS = (
    *("line", "start", "second_pass", "tenths", "direction", "cic", "ocn"),
    *("calling_digits", "calling_number", "called_digits", "called_number"),
    *("end_office", "routing", "call_id", "trunk_group", "calling_lrn", "called_lrn", "jip"),
    *("call_type", "call_class", "far_place", "classed_by"),
)
ASIDE_COLUMNS = {
    **{"line": pl.Int64(), "reason": pl.String(), "value": pl.String(), "text": pl.String()},
    **{"day": pl.Date(), "tenths": pl.Int64(), "note": pl.String()},
}
MAX_VALUE = 200
ORIGINATING, TERMINATING = Direction.ORIGINATING.value, Direction.TERMINATING.value


@dataclass(frozen=True)
class Judged:
    calls: pl.DataFrame
    # With a `note` where a rule discards the record.
    aside: pl.DataFrame
    # As much of a call as could be read from each of those.
    unfinished: pl.DataFrame
    dates: times.DateEvidence


def judge(fields: Fields, reference: Reference, lookups: Lookups) -> Judged:
    batch = _Batch(fields, reference, lookups)
    batch.read_numbers()
    batch.find_trunks()
    batch.find_parties()
    batch.find_times()
    batch.classify()
    return Judged(*batch.divided(), fields.date_evidence())


def _is_blank(values: pl.Series) -> pl.Series:
    """For a CIC, and the enums of `lookups`, whose first value is the blank."""
    return (values.to_physical() == 0).fill_null(False)


def _or_else(values: pl.Series, others: pl.Series) -> pl.Series:
    return others.zip_with(_is_blank(values) & others.is_not_null(), values)


class _Batch:
    def __init__(self, fields: Fields, reference: Reference, lookups: Lookups) -> None:
        self.fields, self.layout = fields, fields.layout
        self.reference, self.lookups = reference, lookups
        self.found: dict[str, pl.Series] = {"line": fields.records.cells["line"]}
        self.ten: dict[str, pl.Series] = {}
        self.trunk_names: dict[str, pl.Series] = {}
        # Whether the customer is known only from the trunk group.
        self.needs_trunk = not self.layout.has(*CODE_FIELDS)
        self.by_number = not (self.needs_trunk or self.layout.has("end_office"))

    def _all(self, value: object, dtype: pl.DataType | type[pl.DataType]) -> pl.Series:
        return pl.repeat(pl.lit(value), self.fields.count, dtype=dtype, eager=True)

    def _ten(self, name: str) -> pl.Series:
        return self.ten[name] if name in self.ten else self._all(None, pl.Int64)

    @property
    def _has_lrn(self) -> bool:
        return "calling_lrn" in self.ten or "called_lrn" in self.ten

    def _by_end(self, near: bool, calling: pl.Series, called: pl.Series) -> pl.Series:
        first, second = (calling, called) if near else (called, calling)
        return first.zip_with(self.originating, second)

    def read_numbers(self) -> None:
        for name in NUMBERS:
            if numbers := self.fields.phone(name):
                self.found[name], self.ten[name] = numbers
        for name in NUMBERS[:2]:
            if name not in self.found:
                self.found[name] = self._all("", pl.String)

    def find_trunks(self) -> None:
        """A call that came in on a trunk is terminating, even if it then went out on another."""
        direction = self.fields.word("direction")
        if self.reference.direction:
            direction = _or_else(direction, self._all(self.reference.direction, known.DIRECTIONS))
        self.trunk = self._all(None, pl.UInt32)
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
                direction = self._all(side, known.DIRECTIONS).zip_with(usable, direction)
                index = index.zip_with(usable, self.trunk)
            self.trunk = self.trunk.fill_null(index)
        self.found["direction"] = direction
        self.originating = (direction == ORIGINATING).fill_null(False)

    def find_parties(self) -> None:
        """What a record says of its CIC, end office and routing comes before its trunk group's."""
        fields, lookups, found = self.fields, self.lookups, self.found
        cics = fields.raw("cic")
        found["cic"] = self._all(0, pl.UInt16) if cics is None else columns.cics(cics)
        found["routing"] = fields.word("routing")
        found["end_office"] = fields.coded("end_office", lookups.offices, self._office_named)
        if self.by_number:
            for kind in ("lrn", "number") if self._has_lrn else ("number",):
                near = self._by_end(True, self._ten(f"calling_{kind}"), self._ten(f"called_{kind}"))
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
        written = found.get("trunk_group", self._all("", pl.String))
        found["trunk_group"] = trunks["trunk_group"].fill_null(written)

    def _office_named(self, cell: str) -> str | None:
        clli = spellings.unwrapped(cell).upper()
        return clli if not clli or clli in self.lookups.cllis else None

    def _read_ocn(self) -> None:
        ocn, calling, called = map(self.fields.ocn, ("ocn", "calling_ocn", "called_ocn"))
        if calling is not None or called is not None:
            blank = self._all("", pl.String)
            far = self._by_end(False, *(blank if e is None else e for e in (calling, called)))
            ocn = far if ocn is None else far.zip_with((ocn == "").fill_null(True), ocn)
        if ocn is not None:
            self.found["ocn"] = ocn.fill_null("")

    def find_times(self) -> None:
        fields, zones = self.fields, self.lookups.zones
        self.office = self.found["end_office"].to_physical()
        zone = self.lookups.zone.gather(self.office)
        started = fields.moments("start_time")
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
            zone, zones = self._all(0, pl.Int64), [self.reference.time_zone]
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
        far = self._by_end(False, self._ten(calling), self._ten(called))
        return self.lookups.place.gather(far // 10**7)

    def classify(self) -> None:
        found, lookups = self.found, self.lookups
        place = self._place("calling_number", "called_number")
        others = (found[name].filter(self._ten(name).is_null()) for name in NUMBERS[:2])
        if any(numbers.str.starts_with("011").any() for numbers in others):
            far = self._by_end(False, found["calling_number"], found["called_number"])
            abroad = far.str.contains(r"^011[0-9]+$").fill_null(False)
            place = self._all(known.ABROAD, lookups.places).zip_with(abroad, place)
        by = self._all("number", known.CLASSED_BY)
        for name, better in self._better_places():
            place = better.fill_null(place)
            by = self._all(name, known.CLASSED_BY).zip_with(better.is_not_null(), by)
        same_state = place.to_physical() == lookups.state.gather(self.office).to_physical()
        classes = pl.Series(list(map(str, CallClass)), dtype=known.CLASSES)
        found["call_class"] = classes.gather(same_state.cast(pl.UInt8).fill_null(2))
        if self.fields.raw("jurisdiction") is not None:
            given = self.fields.word("jurisdiction")
            found["call_class"] = _or_else(given, found["call_class"])
            by = by.zip_with(_is_blank(given), self._all("record", known.CLASSED_BY))
        found["far_place"], found["classed_by"] = place, by

        dialed = (self._ten("called_number") // 10**7).fill_null(0) * self.originating
        call_type = lookups.dialed_type.gather(dialed)
        if self.layout.toll_free_kinds:
            toll_free = self.fields.is_kind(self.layout.toll_free_kinds) & self.originating
            call_type = self._all(CallType.TOLL_FREE.value, known.CALL_TYPES).zip_with(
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

    def _faults(self) -> dict[str, pl.Series]:
        """Which records have each fault, in the order that they are checked."""
        found, layout = self.found, self.layout

        def lacks(name: str) -> pl.Series:
            return (found[name].to_physical() == 0).fill_null(True)

        faults: dict[str, pl.Series] = {Reason.CELLS: ~self.fields.records.cells["well_formed"]}
        if layout.kinds:
            faults[Reason.KIND] = ~self.fields.is_kind(layout.kinds)
        faults[Reason.DATE] = found["start"].is_null()
        faults[Reason.DURATION] = found["tenths"].is_null()
        if self.needs_trunk:
            faults[Reason.TRUNK_GROUP] = self.trunk.is_null()
        faults[Reason.DIRECTION] = lacks("direction")
        faults[Reason.NPA_NXX if self.by_number else Reason.END_OFFICE] = lacks("end_office")
        faults[Reason.ROUTING] = lacks("routing")
        has_ocn = found["ocn"] != "" if "ocn" in found else False
        faults[Reason.CIC] = found["cic"].is_null() | (lacks("cic") & (has_ocn ^ True))
        faults[Reason.CALL_TYPE] = found["call_type"].is_null()
        faults[Reason.JURISDICTION] = found["call_class"].is_null()
        ruined = (found[name].is_null() for name in NUMBERS[:4] if name in found)
        faults[Reason.NUMBER] = reduce(pl.Series.__or__, ruined)
        return {reason: mask for reason, mask in faults.items() if mask.any()}

    def divided(self) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
        """The first three parts of `Judged`."""
        for party in ("calling", "called"):
            self.found[f"{party}_digits"] = self._ten(f"{party}_number")
        if "jip" in self.found:
            self.found["jip"] = self.found["jip"].fill_null("")
        frame = pl.DataFrame(
            {name: self.found[name] for name in CALL_COLUMNS if name in self.found}
        )
        faults = self._faults()
        for rule in self.reference.rules:
            if rule.reason in BY_NUMBER:
                starts = self.found[f"{rule.reason}_number"].str.starts_with(rule.value)
                faults[rule.reason] = starts.fill_null(False) | faults.get(rule.reason, False)
        if not faults:
            return frame, pl.DataFrame(schema=ASIDE_COLUMNS), frame.clear()
        bad = reduce(pl.Series.__or__, faults.values())
        unfinished = frame.filter(bad)
        return frame.filter(~bad), self._aside(faults, bad, unfinished), unfinished

    def _aside(
        self, faults: dict[str, pl.Series], bad: pl.Series, of: pl.DataFrame
    ) -> pl.DataFrame:
        records = self.fields.records
        # A rule about a number holds whatever else is wrong with the record.
        order = sorted(faults, key=lambda reason: reason not in BY_NUMBER)
        reason = pl.coalesce(pl.when(faults[r].filter(bad)).then(pl.lit(str(r))) for r in order)
        value = pl.coalesce(
            pl.when(faults[r].filter(bad)).then(self._value(r, bad).fill_null("")) for r in order
        )
        aside = of.select(
            "line",
            reason=reason,
            value=value,
            text=records.texts().filter(bad),
            day=pl.col("start").dt.date(),
            tenths="tenths",
        )
        if Reason.TRUNK_GROUP in faults:
            off_trunk = (pl.col("reason") == Reason.TRUNK_GROUP.value) & (pl.col("value") == "")
            aside = aside.with_columns(
                reason=pl.when(off_trunk).then(pl.lit(Reason.NO_TRUNK.value)).otherwise("reason"),
                value=pl.when(off_trunk).then(self._written("kind", bad)).otherwise("value"),
            )
        aside = aside.with_columns(pl.col("value").str.head(MAX_VALUE))
        aside = aside.filter(pl.col("day").is_not_null() | ~is_filler(records))
        notes = [pl.when(_applies(rule)).then(pl.lit(rule.note)) for rule in self.reference.rules]
        return aside.with_columns(note=pl.coalesce(*notes, pl.lit(None, pl.String)))

    def _written(self, name: str, bad: pl.Series) -> pl.Series:
        cells = self.fields.raw(name)
        return columns.text((self._all("", pl.String) if cells is None else cells).filter(bad))

    def _value(self, reason: str, bad: pl.Series) -> pl.Series:
        """What was at fault in each record that is set aside, supposing this is its reason."""
        match reason:
            case Reason.DATE:
                day, clock = (self._written(name, bad) for name in ("start_date", "start_time"))
                return (day + " " + clock).str.strip_chars()
            case Reason.TRUNK_GROUP:
                return self._unknown_trunk(bad)
            case Reason.NPA_NXX:
                near = self._by_end(True, self.found["calling_number"], self.found["called_number"])
                return near.filter(bad).str.head(6)
            case Reason.CIC:
                cic = self._written("cic", bad)
                return cic.zip_with(cic != "", self._written("ocn", bad))
            case Reason.NUMBER:
                ruined = [
                    self._written(name, bad).set(self.found[name].filter(bad).is_not_null(), None)
                    for name in NUMBERS[:4]
                    if name in self.found
                ]
                return reduce(pl.Series.fill_null, ruined)
            case Reason.CALLING | Reason.CALLED:
                return self.found[f"{reason}_number"].filter(bad)
        return self._written(str(reason), bad)

    def _unknown_trunk(self, bad: pl.Series) -> pl.Series:
        """The name of the trunk that the call took. Blank if it took none."""
        names = {field: cells.filter(bad) for field, cells in self.trunk_names.items()}
        if self.layout.trunks_may_be_lines:
            # A channel is a trunk if the party at its end is outside the carrier's network.
            comes_in, goes_out = (self._is_outside(name, bad) for name in NUMBERS[:2])
            to_ours = self.lookups.office_serving(self._ten("called_number").filter(bad))
            withheld = self.found["calling_number"].filter(bad).fill_null("") == ""
            comes_in |= withheld & to_ours.is_not_null()
            trunks = {"trunk_in": comes_in, "trunk_out": goes_out}
            names = {
                field: cells.set(~trunks.get(field, comes_in | goes_out), "")
                for field, cells in names.items()
            }
        named = (pl.lit(cells).replace("", None) for cells in names.values())
        return pl.select(pl.concat_str(named, separator=" or ", ignore_nulls=True)).to_series()

    def _is_outside(self, name: str, bad: pl.Series) -> pl.Series:
        is_whole = self.found[name].filter(bad).str.contains(r"^[0-9]{10,}$").fill_null(True)
        return is_whole & self.lookups.office_serving(self._ten(name).filter(bad)).is_null()


def _applies(rule: Rule) -> pl.Expr:
    value = pl.col("value")
    if rule.reason in BY_NUMBER:
        matches = value.str.starts_with(rule.value)
    else:
        matches = value.str.to_lowercase() == rule.value.lower() if rule.value else pl.lit(True)
    return (pl.col("reason") == rule.reason) & matches
