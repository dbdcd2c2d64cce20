"""Telling the sound calls from other records, and giving each of those its reason."""

from dataclasses import dataclass
from functools import reduce

import polars as pl

from usage.pipeline import columns, times
from usage.pipeline.assembly import NUMBERS, Assembly
from usage.pipeline.fields import Fields
from usage.pipeline.lookups import Lookups
from usage.readers.records import is_filler
from usage.reasons import BY_NUMBER, Reason
from usage.reference import Reference, Rule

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


@dataclass(frozen=True)
class ValidatedRecords:
    calls: pl.DataFrame
    # With a `note` where a rule discards the record.
    aside: pl.DataFrame
    # As much of a call as could be read from each of those.
    unfinished: pl.DataFrame
    dates: times.DateEvidence


def validate_records(fields: Fields, reference: Reference, lookups: Lookups) -> ValidatedRecords:
    calls = Assembly(fields, reference, lookups)
    return ValidatedRecords(*_Judge(calls).divided(), calls.dates)


class _Judge:
    def __init__(self, calls: Assembly) -> None:
        self.calls, self.found, self.fields = calls, calls.found, calls.fields

    def _faults(self) -> dict[str, pl.Series]:
        """Which records have each fault, in the order that they are checked."""
        found, layout = self.found, self.calls.layout

        def lacks(name: str) -> pl.Series:
            return (found[name].to_physical() == 0).fill_null(True)

        faults: dict[str, pl.Series] = {Reason.CELLS: ~self.fields.records.cells["well_formed"]}
        if layout.kinds:
            faults[Reason.KIND] = ~self.fields.is_kind(layout.kinds)
        faults[Reason.DATE] = found["start"].is_null()
        faults[Reason.DURATION] = found["tenths"].is_null()
        if self.calls.needs_trunk:
            faults[Reason.TRUNK_GROUP] = self.calls.trunk.is_null()
        faults[Reason.DIRECTION] = lacks("direction")
        faults[Reason.NPA_NXX if self.calls.by_number else Reason.END_OFFICE] = lacks("end_office")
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
            self.found[f"{party}_digits"] = self.calls.digits(f"{party}_number")
        if "jip" in self.found:
            self.found["jip"] = self.found["jip"].fill_null("")
        frame = pl.DataFrame(
            {name: self.found[name] for name in CALL_COLUMNS if name in self.found}
        )
        faults = self._faults()
        for rule in self.calls.reference.rules:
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
        notes = [
            pl.when(_applies(rule)).then(pl.lit(rule.note)) for rule in self.calls.reference.rules
        ]
        return aside.with_columns(note=pl.coalesce(*notes, pl.lit(None, pl.String)))

    def _written(self, name: str, bad: pl.Series) -> pl.Series:
        cells = self.fields.raw(name)
        return columns.text(
            (self.calls.same("", pl.String) if cells is None else cells).filter(bad)
        )

    def _value(self, reason: str, bad: pl.Series) -> pl.Series:
        """What was at fault in each record that is set aside, supposing this is its reason."""
        match reason:
            case Reason.DATE:
                day, clock = (self._written(name, bad) for name in ("start_date", "start_time"))
                return (day + " " + clock).str.strip_chars()
            case Reason.TRUNK_GROUP:
                return self._unknown_trunk(bad)
            case Reason.NPA_NXX:
                near = self.calls.by_end(
                    True, self.found["calling_number"], self.found["called_number"]
                )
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
        names = {field: cells.filter(bad) for field, cells in self.calls.trunk_names.items()}
        if self.calls.layout.trunks_may_be_lines:
            # A channel is a trunk if the party at its end is outside the carrier's network.
            comes_in, goes_out = (self._is_outside(name, bad) for name in NUMBERS[:2])
            to_ours = self.calls.lookups.office_serving(
                self.calls.digits("called_number").filter(bad)
            )
            withheld = self.found["calling_number"].filter(bad).fill_null("") == ""
            comes_in |= withheld & to_ours.is_not_null()
            trunks = {"trunk_in": comes_in, "trunk_out": goes_out}
            outward = (
                cells.filter(trunks.get(field, comes_in | goes_out))
                for field, cells in names.items()
            )
            # It is still a trunk on the calls that it takes between the carrier's own numbers.
            found = pl.concat(outward).unique().implode()
            names = {field: cells.set(~cells.is_in(found), "") for field, cells in names.items()}
        named = (pl.lit(cells).replace("", None) for cells in names.values())
        return pl.select(pl.concat_str(named, separator=" or ", ignore_nulls=True)).to_series()

    def _is_outside(self, name: str, bad: pl.Series) -> pl.Series:
        is_whole = self.found[name].filter(bad).str.contains(r"^[0-9]{10,}$").fill_null(True)
        return (
            is_whole
            & self.calls.lookups.office_serving(self.calls.digits(name).filter(bad)).is_null()
        )


def _applies(rule: Rule) -> pl.Expr:
    value = pl.col("value")
    if rule.reason in BY_NUMBER:
        matches = value.str.starts_with(rule.value)
    else:
        matches = value.str.to_lowercase() == rule.value.lower() if rule.value else pl.lit(True)
    return (pl.col("reason") == rule.reason) & matches
