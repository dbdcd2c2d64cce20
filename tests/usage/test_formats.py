"""Each built-in format is known by its content, and gives the calls that it holds."""

import pytest

from common.errors import Refused
from tests.usage.records import (
    FAR,
    NEAR,
    OFFICE,
    asterisk,
    emi,
    emi_pack,
    freeswitch,
    metaswitch,
    metaswitch_call,
    read,
)
from usage.reference import Rule

CALL = ("start", "tenths", "direction", "cic", "calling", "called", "end_office", "routing")
AT = "2026-09-15 08:15:02"


def test_emi_between_its_header_and_trailer():
    arriving = emi(kind="110120", direction="2", calling=FAR, called="3085560100", routing="0")
    found = read(emi_pack(emi(), arriving))

    assert (found.format, found.lines, found.found.unclosed_packs) == ("emi", [2, 3], 0)
    assert found.of(*CALL) == [
        (AT, 945, "originating", 701, NEAR, FAR, OFFICE, "tandem"),
        (AT, 945, "terminating", 701, FAR, "3085560100", "EXMPXX02DS0", "direct"),
    ]


@pytest.mark.parametrize(
    ("changes", "name", "value"),
    [
        ({"calling": "4025550100", "calling_lrn": "3085569999"}, "end_office", "EXMPXX02DS0"),
        ({"called_lrn": "4025550100"}, "call_class", "intrastate"),
        ({"cic": "0000", "calling_ocn": "9901", "called_ocn": "123A"}, "ocn", "123A"),
        ({"kind": "110105"}, "call_type", "toll_free"),
        ({"duration": "9999599"}, "tenths", 5_999_999),
        (
            {"called_length": "12", "called": "4420794600", "overflow": "120"},
            "called",
            "011442079460012",
        ),
        ({"called_length": "07", "called": "0005550100"}, "called", "5550100"),
        (
            {"direction": "2", "called": NEAR, "calling": "0" * 10, "calling_length": "00"},
            "calling",
            "",
        ),
    ],
)
def test_an_emi_field(changes, name, value):
    assert read(emi(**changes)).of(name) == [(value,)]


def test_emi_records_that_cannot_be_billed():
    faults = {
        emi(kind="010101"): ("kind", "010101"),
        emi(day="260231"): ("date", "260231 081502"),
        emi(time="246000"): ("date", "260915 246000"),
        emi(duration="0001600"): ("duration", "0001600"),
        emi(direction="3"): ("direction", "3"),
        emi(calling="4025550100"): ("npa_nxx", "402555"),
        emi(routing="9"): ("routing", "9"),
        emi(cic="0000"): ("cic", "0000"),
        emi()[:60]: ("cells", ""),
        emi() + emi(): ("cells", ""),
    }
    assert read("\n".join([emi(), *faults, ""])).reasons == list(faults.values())


@pytest.mark.parametrize(
    "content",
    [
        f"{emi()}101 A MODULE\n{emi(cic='0042')}999\n",
        f"Usage for September\r\n\r\n{emi()}\r\n\r\n{emi(cic='0042')}",
        f"{emi()[:67]}\n{emi(cic='0042')[:67]}\n",
        emi_pack(emi(), emi(cic="0042")).replace("\n", ""),
        emi_pack(emi(), emi(cic="0042")).replace("\n", "").encode("cp037"),
        emi_pack(emi(), emi(cic="0042")).encode("utf-16"),
    ],
    ids=["modules", "titled", "trimmed", "no line ends", "ebcdic", "utf-16"],
)
def test_emi_however_it_is_sent(content):
    found = read(content)
    assert (found.of("cic", "tenths"), found.reasons) == ([(701, 945), (42, 945)], [])


@pytest.mark.parametrize(
    ("options", "name"),
    [
        *(({"columns": count}, "asterisk") for count in (16, 17, 21)),
        ({"custom": True}, "asterisk-custom"),
    ],
)
def test_asterisk_bills_billsec_by_the_trunk_in_either_channel(options, name):
    arriving = {"src": FAR, "dst": NEAR, "channel": "SIP/IXC-A-0a1b", "to": "SIP/100-0a1c"}
    found = read(asterisk(**options) + asterisk(**options, **arriving))

    assert found.format == name
    assert found.of(*CALL, "trunk_group") == [
        (AT, 940, "originating", 701, NEAR, FAR, OFFICE, "tandem", "ixc-a"),
        (AT, 940, "terminating", 701, FAR, NEAR, OFFICE, "tandem", "ixc-a"),
    ]


def test_a_call_in_on_one_trunk_and_out_on_another_is_terminating_unless_the_source_says():
    forwarded = asterisk(channel="DAHDI/012-1")
    assert read(forwarded).of("direction", "cic") == [("terminating", 42)]
    assert read(forwarded, direction="originating").of("direction", "cic") == [("originating", 701)]


def test_a_new_trunk_is_told_from_a_local_call_so_that_no_rule_discards_it():
    local = {"to": "PJSIP/101-0000002b"}
    arriving = {"dst": NEAR, "channel": "PJSIP/ixc-c-0000002a", **local}
    calls = [
        asterisk(src="100", dst="101", **local),
        asterisk(dst="3085560100", **local),
        asterisk(to="PJSIP/ixc-b-0000002b"),
        asterisk(to="PJSIP/ixc-b-0000002b", dst="3085560100"),
        asterisk(src=FAR, **arriving),
        asterisk(src="anonymous", **arriving),
    ]
    found = read("".join(calls), rules=[Rule("no_trunk", "ACCESS", "Local")])

    assert found.aside.select("reason", "value", "note").rows() == [
        *[("no_trunk", "access", "Local")] * 2,
        *[("trunk_group", "ixc-b", None)] * 2,
        *[("trunk_group", "ixc-c", None)] * 2,
    ]


def test_asterisk_as_a_spreadsheet_saves_it():
    header = "accountcode;src;dst;dcontext;clid;channel;dstchannel;a;b;start;c;d;e;billsec;f;g\n"
    row = f";{NEAR};{FAR};access;A;SIP/100-1;SIP/ixc-a-2;;;9/15/2026 8:15:02 AM;;;101;94;ANSWERED;X"
    assert read(f"Calls of 2026\n\n{header}{row}").of("line", "start") == [(4, AT)]


def test_freeswitch_takes_its_trunk_from_accountcode_or_context_and_direction_from_its_source():
    calls = freeswitch() + freeswitch(account="1000", context="12", uuid="a-2")
    found = read(calls + freeswitch(account="", src="1000", dst="9196"), direction="originating")

    assert (found.format, found.reasons) == ("freeswitch", [("no_trunk", "public")])
    assert found.of("start", "tenths", "cic") == [(AT, 940, 701), (AT, 940, 42)]
    assert read(calls).reasons == [("direction", "")] * 2


def test_metaswitch_is_timed_from_connect_to_disconnect():
    found = read(
        metaswitch(
            metaswitch_call(),
            metaswitch_call(into="12", out="", connect=""),
            metaswitch_call(out="77"),
            metaswitch_call(out=""),
            metaswitch_call(end=1789478000000),
        )
    )
    assert found.format == "metaswitch"
    assert found.of("line", *CALL) == [
        (3, AT, 945, "originating", 42, NEAR, FAR, OFFICE, "direct"),
        (7, "2026-09-15 08:16:36.549000", 0, "terminating", 42, NEAR, FAR, OFFICE, "direct"),
    ]
    assert found.reasons == [("trunk_group", "77"), ("no_trunk", "National"), ("duration", "")]


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = metaswitch(metaswitch_call(id="Звонок")).replace("UTF-8", "windows-1251")
    assert read(text.encode("cp1251")).of("call_id") == [("Звонок",)]


def test_metaswitch_on_one_long_line():
    calls = (metaswitch_call(id=number) for number in range(400))
    assert read(metaswitch(*calls).replace("\n", "")).lines == list(range(1, 401))


ONE_CALL = metaswitch(metaswitch_call())
ENTITIES = '<!DOCTYPE File [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>\n<File '


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            metaswitch(metaswitch_call(), count=2),
            "holds 1 records, but its FileFooter/NumCDRs says",
        ),
        (ONE_CALL.replace("NumCDRs", "Other"), "has no FileFooter/NumCDRs"),
        (ONE_CALL[:300], "was cut short"),
        (ONE_CALL.replace("</CDRs>", "</Other>"), "not well-formed XML: mismatched tag: line 7"),
        (ONE_CALL.replace("<File ", ENTITIES), "declares a DTD or entities"),
        (ONE_CALL.replace("<CDRs>", "<a>" * 60), "nested more than 50 deep"),
        (ONE_CALL.replace("National", "a" * 70_000), "a value of more than 65,536"),
        (ONE_CALL.replace('"e164"', f'"{"a" * (2 << 20)}"'), "a tag of more than 1 MB"),
        ("<html><body>Sign in</body></html>", "XML or HTML, but not"),
        (f"{emi()}\n{emi()[:150]}", "stops part way through line 2"),
        (asterisk() + asterisk()[:120], "stops part way through line 2"),
        ("1;2;3\n4;5;6\n", "For any other layout, save a mapping"),
    ],
    ids=range(12),
)
def test_a_file_that_is_not_whole_or_not_known_is_refused(content, cause):
    with pytest.raises(Refused, match=cause):
        read(content)
