"""Records of our own making in each format, and a way to read a file without the database."""

import io
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from common.files import text
from usage import formats
from usage.pipeline import parts
from usage.pipeline.lookups import Lookups
from usage.pipeline.reading import Reading
from usage.reference import Office, Reference, Trunk
from usage.services.area_codes import shipped

OFFICE, NEAR, FAR = "EXMPXX01DS0", "3085550100", "4155550199"
NETWORK = {
    "offices": [
        Office(OFFICE, "NE", "America/Chicago", ["308555"]),
        Office("EXMPXX02DS0", "NE", "America/Denver", ["308556"]),
    ],
    "trunks": [Trunk("ixc-a", OFFICE, "0701", "tandem"), Trunk("12", OFFICE, "0042", "direct")],
    "places": shipped(),
}


def emi(**changes):
    fields = {
        **{"kind": (1, "110101"), "day": (7, "260915"), "time": (55, "081502")},
        **{"calling_length": (13, "10"), "calling": (15, NEAR), "overflow": (25, "000")},
        **{"called_length": (28, "10"), "called": (30, FAR), "direction": (40, "1")},
        **{"trunk": (41, "0000"), "cic": (46, "0701"), "routing": (51, "1")},
        **{"duration": (61, "0001345"), "calling_lrn": (157, ""), "calling_ocn": (167, "")},
        **{"called_lrn": (172, ""), "called_ocn": (182, "")},
    }
    record = ["0"] * 210
    for name, (position, usual) in fields.items():
        value = changes.get(name, usual)
        record[position - 1 : position - 1 + len(value)] = value
    return "".join(record)


def emi_pack(*records):
    return "".join(f"{line:<210}\n" for line in ("202401", *records, "202402"))


def _quoted(cells):
    return ",".join('"{}"'.format(str(cell).replace('"', '""')) for cell in cells) + "\n"


def asterisk(*, custom=False, columns=18, **changes):
    call = {
        **{"account": "", "src": NEAR, "dst": FAR, "context": "access"},
        **{"clid": '"Caller, A" <1>', "channel": "PJSIP/100-0000002a"},
        **{"to": "PJSIP/ixc-a-0000002b", "app": "Dial", "data": "PJSIP/x,30"},
        **{"start": "2026-09-15 08:15:02", "answer": "2026-09-15 08:15:09"},
        **{"end": "2026-09-15 08:16:43", "duration": 101, "billsec": 94},
        **{"disposition": "ANSWERED", "flags": "DOCUMENTATION", "id": "1790000000.1"},
        **changes,
    }
    names = list(call)
    if custom:
        names = ["clid", "src", "dst", "context", *names[5:16], "account", "id"]
    return _quoted([*(call[name] for name in names), *[""] * 4][: 19 if custom else columns])


def freeswitch(*, account="ixc-a", context="public", src=NEAR, dst=FAR, uuid="a-1"):
    times = ("2026-09-15 08:15:02", "2026-09-15 08:15:09", "2026-09-15 08:16:43", 101, 94)
    return _quoted(["A", src, dst, context, *times, "NORMAL_CLEARING", uuid, "", account, "", ""])


def metaswitch_call(*, into="", out="12", connect=1789478102000, end=1789478196549, id="1"):
    def trunk(number):
        return f"<TrunkGroup><TrunkGroupId>{number}</TrunkGroupId></TrunkGroup>" if number else ""

    return f"""<Call correlator="{id}"><CallType>National</CallType>
<OrigParty><CallingPartyAddr type="e164">+1{NEAR}</CallingPartyAddr>{trunk(into)}</OrigParty>
<TermParty>{trunk(out)}</TermParty><RoutingInfo><DestAddr>+1{FAR}</DestAddr></RoutingInfo>
<ConnectTime>{connect}</ConnectTime><DisconnectTime>{end}</DisconnectTime></Call>
"""


def metaswitch(*calls, count=None):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<File xmlns="urn:example:billing"><CDRs>
{"".join(calls)}</CDRs>
<FileFooter><NumCDRs>{len(calls) if count is None else count}</NumCDRs></FileFooter></File>
"""


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as packed:
        for name, data in files.items():
            packed.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


@dataclass
class Read:
    format: str
    calls: pl.DataFrame
    duplicates: list[int]
    aside: pl.DataFrame
    found: object

    def of(self, *names):
        rows = self.calls.select(names).rows()
        return [
            tuple(str(v) if n == "start" else v for n, v in zip(names, r, strict=True))
            for r in rows
        ]

    @property
    def reasons(self):
        return self.aside.select("reason", "value").rows()

    @property
    def lines(self):
        return sorted([*self.calls["line"], *self.duplicates, *self.aside["line"]])


def read(content, *, layout=None, **reference):
    reference = Reference(**{**NETWORK, **reference})
    lookups = Lookups(reference)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with text.opened(path, wanted=lambda head: bool(formats.recognised(head))) as opened:
            name = "" if layout else formats.detect(opened)
            reading = Reading(
                opened, layout or formats.built_in()[name], reference, lookups, Path(folder)
            )
            found = reading.sort(lambda fraction: None)
        found.separate(lambda first, last: [], lookups)
        calls = pl.concat(
            [pl.DataFrame(schema={"line": pl.Int64}), *(_plain(each.path) for each in found.calls)],
            how="diagonal",
        )
        aside = [parts.read_aside(each.path) for each in (*found.suspended, *found.discarded)]
        return Read(
            name,
            calls.sort("line"),
            list(parts.lines_in([each.path for each in found.duplicates])),
            pl.concat([pl.DataFrame(schema=parts.ASIDE_COLUMNS), *aside]).sort("line"),
            found,
        )


def _plain(path):
    calls = parts.read_calls(path)
    numbers = {
        party: pl.coalesce(pl.col(f"^{party}_(digits|number)$").cast(pl.String), pl.lit(""))
        for party in parts.PARTIES
    }
    return calls.with_columns(pl.col(pl.Enum).cast(pl.String), **numbers)
