"""No input makes a reader crash or lose a record, and no shortcut changes what a cell means."""

import gzip
import re
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from random import Random

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.errors import Refused
from common.files import spellings, text
from tests.support.company import HEADER
from tests.usage import records
from tests.usage.records import FAR, NEAR, OFFICE, read
from usage.formats.layout import FIELDS, Layout
from usage.pipeline import columns, duplicates, times
from usage.readers import fixed


def standard(n):
    return f"2026-09-15 08:15:02,{n},originating,0701,{NEAR},{FAR},{OFFICE},tandem"


# What stands above the records, and the nth of a run of different good ones.
LINES = {
    "standard": ([HEADER], standard),
    "emi": ([], lambda n: records.emi(duration=f"{n:04}000")),
    "asterisk": ([], lambda n: records.asterisk(billsec=n).strip()),
    "custom": ([], lambda n: records.asterisk(custom=True, billsec=n).strip()),
    "freeswitch": ([], lambda n: records.freeswitch(uuid=n).strip()),
}
JUNK = st.text(st.sampled_from(list('"",,;|\t \'=-+.:/0019eETx^é٣𝟙\x0b\x1f\u2028')), max_size=6)
DAMAGE = st.tuples(st.floats(0, 1), st.integers(0, 40), JUNK)


def damaged(line, damage):
    where, length, junk = damage
    at = int(where * len(line))
    return line[:at] + junk + line[at + length :]


@pytest.mark.parametrize("format", LINES)
@settings(max_examples=20)
@given(st.lists(st.none() | DAMAGE, max_size=25), st.sampled_from([300, 1 << 20]))
def test_each_line_is_accounted_for_and_damage_costs_no_other(format, damages, chunk):
    above, good = LINES[format]
    # A good line between any two keeps stray quotation marks from pairing up, as CSV allows.
    lines = [good(0)]
    for n, damage in enumerate(damages, 1):
        lines += [damaged(good(2 * n), damage) if damage else good(2 * n), good(2 * n + 1)]
    numbered = dict(enumerate(lines, len(above) + 1))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "CHUNK", chunk)
        patch.setattr(fixed, "CHUNK", chunk)
        found = read("\n".join([*above, *lines, ""]), direction="originating")

    def is_record(line):
        return re.search(r"[^\W_]", line) and not (format == "emi" and line[:4] in ("2021", "2024"))

    assert found.lines == [n for n, line in numbered.items() if is_record(line)]
    intact = {n for n, line in numbered.items() if line == good(n - len(above))}
    assert not intact & set(found.aside["line"])
    assert all(numbered[n] == line for n, line in found.aside.select("line", "text").rows())


WHOLE = {
    **{
        name: "\n".join([*above, good(1), good(2), ""]).encode()
        for name, (above, good) in LINES.items()
    },
    "metaswitch": records.metaswitch(records.metaswitch_call()).encode(),
    "gzip": gzip.compress(f"{HEADER}\n{standard(1)}\n".encode(), mtime=0),
    "utf-16": f"{HEADER}\n{standard(1)}\n".encode("utf-16"),
    "zip": records.zipped({"a.csv": f"{HEADER}\n{standard(1)}\n"}),
}


@settings(max_examples=150)
@given(
    st.sampled_from(list(WHOLE.values())),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 999), st.binary(max_size=4)), max_size=3),
)
def test_any_bytes_are_read_or_refused(content, damages):
    for where, length, junk in damages:
        content = damaged(content, (where, length // 40 if length < 900 else length, junk))
    with suppress(Refused):
        lines = read(content).lines
        assert len(lines) == len(set(lines))


@settings(max_examples=60)
@given(
    st.sampled_from(["delimited", "fixed"]),
    st.dictionaries(st.sampled_from(list(FIELDS)), st.integers(1, 9), max_size=8),
    st.sampled_from(["", "YYMMDD"]),
    st.lists(JUNK | st.just(standard(1)), max_size=5),
)
def test_any_mapping_on_any_lines_is_read_or_refused(shape, places, packed, lines):
    places = {"start_time": 1, "end_time": 1, "trunk_group": 4, **places}
    fields = {
        name: f"{at}-{at * 3}" if shape == "fixed" else str(at) for name, at in places.items()
    }
    layout = Layout.checked({"shape": shape, "fields": fields, "packed_date": packed})
    with suppress(Refused):
        found = read("\n".join([standard(0), *lines, ""]), layout=layout).lines
        assert (found[0], len(found)) == (1, len(set(found)))


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(1, 4), st.integers(0, 3), st.sampled_from(["", "411", FAR]))))
def test_the_first_of_each_call_is_kept_however_the_file_is_divided(calls):
    lines = [
        f"2026-09-0{day} 08:15:02,{seconds},T,0701,{far},{NEAR},{OFFICE},D"
        for day, seconds, far in calls
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "CHUNK", 100)
        patch.setattr(duplicates, "WINDOW", 3)
        found = read("\n".join([HEADER, *lines, ""]))
    assert found.duplicates == [n + 2 for n, call in enumerate(calls) if call in calls[:n]]


def near_misses(usual):
    return st.lists(
        usual | st.builds(damaged, usual, st.tuples(st.floats(0, 1), st.integers(0, 2), JUNK)),
        min_size=1,
    )


@given(
    near_misses(
        st.sampled_from([FAR, f"+1{FAR}", "(415) 555-0199", f"{FAR}.0", "1-415-555-0199", ""])
    )
)
def test_a_column_of_numbers_reads_as_its_cells_do(cells):
    numbers, ten = columns.phones(pl.Series(cells))
    expected = list(map(spellings.phone, cells))
    assert numbers.to_list() == expected
    assert ten.to_list() == [
        int(n) if n and len(n) == 10 and n.isascii() and n.isdigit() and n[0] > "0" else None
        for n in expected
    ]


@given(
    near_misses(st.decimals(0, 9999, places=2).map(str) | st.integers(0, 9999).map(str)),
    st.sampled_from(["1", "0.01", "0.001", "60"]).map(Decimal),
)
def test_a_column_of_durations_or_cics_reads_as_its_cells_do(cells, unit):
    expected = [spellings.tenths(cell, unit=unit) for cell in cells]
    assert columns.tenths(pl.Series(cells), unit).to_list() == expected
    codes = map(spellings.code, cells)
    assert columns.cics(pl.Series(cells)).to_list() == [
        c if c is None else int(c or 0) for c in codes
    ]


STYLES = [
    *("%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S.%f", "%Y-%m-%dT%H:%M:%S-05:00", "%Y%m%d%H%M%S.%f"),
    *("%-m/%-d/%Y %-I:%M:%S %p", "%m/%d/%y %H:%M:%S", "%Y-%m-%d %H:%M:%SZ", "%s", "46266.%f"),
]


@pytest.mark.parametrize("style", STYLES)
def test_a_column_of_times_reads_as_its_cells_do(style):
    random = Random(style)
    moments = (
        datetime(2026, 9, 1) + timedelta(seconds=random.random() * 2e6) for _ in range(21_000)
    )
    cells = [each.strftime(style) for each in moments]
    for n in range(2000, 4000):
        junk = "".join(random.choices("0169 -+:/.TZ", k=random.randrange(3)))
        cells[n] = damaged(cells[n], (random.random(), random.randrange(3), junk))
    found = times.read(pl.Series(cells))

    for cell, micros, is_utc in list(zip(cells, found.micros, found.is_utc, strict=True))[:5000]:
        when = spellings.moment(cell)
        if when is None:
            assert micros is None, cell
        else:
            clock = when.replace(tzinfo=None) - (when.utcoffset() or timedelta())
            assert (times.EPOCH + timedelta(microseconds=micros), is_utc) == (
                clock,
                bool(when.tzinfo),
            ), cell


def test_a_large_files_line_numbers_count_its_blank_lines():
    random = Random(1)
    lines = [standard(n) if random.random() < 0.9 else "" for n in range(40_000)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "CHUNK", (1 << 20) + 500)
        found = read("\r\n".join([HEADER, *lines, ""]))
    assert found.of("line", "tenths") == [(n + 2, n * 10) for n, line in enumerate(lines) if line]
