"""Each built-in format is detected from its content, and yields the calls that it holds."""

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
    run_pipeline,
)
from usage.reference import DiscardRuleData

CALL_COLUMNS = ("start", "tenths", "direction", "cic", "calling", "called", "end_office", "routing")
START = "2026-09-15 08:15:02"


def test_emi_is_read_between_its_header_and_trailer():
    inbound = emi(kind="110120", direction="2", calling=FAR, called="3085560100", routing="0")
    processed = run_pipeline(emi_pack(emi(), inbound))

    assert (processed.format, processed.lines, processed.unclosed_packs) == ("emi", [2, 3], 0)
    assert processed.call_values(*CALL_COLUMNS) == [
        (START, 945, "originating", 701, NEAR, FAR, OFFICE, "tandem"),
        (START, 945, "terminating", 701, FAR, "3085560100", "EXMPXX02DS0", "direct"),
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
def test_each_emi_field_is_read(changes, name, value):
    assert run_pipeline(emi(**changes)).call_values(name) == [(value,)]


def test_invalid_emi_records_are_suspended_with_their_reasons():
    reason_by_record = {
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
    assert run_pipeline("\n".join([emi(), *reason_by_record, ""])).reasons == list(
        reason_by_record.values()
    )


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
def test_emi_is_read_however_it_is_sent(content):
    processed = run_pipeline(content)
    assert (processed.call_values("cic", "tenths"), processed.reasons) == (
        [(701, 945), (42, 945)],
        [],
    )


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"columns": 16}, "asterisk"),
        ({"columns": 17}, "asterisk"),
        ({"columns": 21}, "asterisk"),
        ({"custom": True}, "asterisk-custom"),
    ],
)
def test_asterisk_bills_billsec_by_the_trunk_in_either_channel(options, name):
    inbound = {"src": FAR, "dst": NEAR, "channel": "SIP/IXC-A-0a1b", "to": "SIP/100-0a1c"}
    processed = run_pipeline(asterisk(**options) + asterisk(**options, **inbound))

    assert processed.format == name
    assert processed.call_values(*CALL_COLUMNS, "trunk_group") == [
        (START, 940, "originating", 701, NEAR, FAR, OFFICE, "tandem", "ixc-a"),
        (START, 940, "terminating", 701, FAR, NEAR, OFFICE, "tandem", "ixc-a"),
    ]


def test_a_call_in_on_one_trunk_and_out_on_another_is_terminating_unless_the_source_says():
    forwarded = asterisk(channel="DAHDI/012-1")
    assert run_pipeline(forwarded).call_values("direction", "cic") == [("terminating", 42)]
    assert run_pipeline(forwarded, direction="originating").call_values("direction", "cic") == [
        ("originating", 701)
    ]


def test_a_new_trunk_is_distinguished_from_a_local_call_so_that_no_rule_discards_it():
    local = {"to": "PJSIP/101-0000002b"}
    inbound = {"dst": NEAR, "channel": "PJSIP/ixc-c-0000002a", **local}
    calls = [
        asterisk(src="100", dst="101", **local),
        asterisk(dst="3085560100", **local),
        asterisk(to="PJSIP/ixc-b-0000002b"),
        asterisk(to="PJSIP/ixc-b-0000002b", dst="3085560100"),
        asterisk(src=FAR, **inbound),
        asterisk(src="anonymous", **inbound),
    ]
    processed = run_pipeline("".join(calls), rules=[DiscardRuleData("no_trunk", "ACCESS", "Local")])

    assert processed.rejected.select("reason", "value", "note").rows() == [
        ("no_trunk", "access", "Local"),
        ("no_trunk", "access", "Local"),
        ("trunk_group", "ixc-b", None),
        ("trunk_group", "ixc-b", None),
        ("trunk_group", "ixc-c", None),
        ("trunk_group", "ixc-c", None),
    ]


def test_asterisk_as_a_spreadsheet_saves_it():
    header = "accountcode;src;dst;dcontext;clid;channel;dstchannel;a;b;start;c;d;e;billsec;f;g\n"
    row = f";{NEAR};{FAR};access;A;SIP/100-1;SIP/ixc-a-2;;;9/15/2026 8:15:02 AM;;;101;94;ANSWERED;X"
    assert run_pipeline(f"Calls of 2026\n\n{header}{row}").call_values("line", "start") == [
        (4, START)
    ]


def test_freeswitch_takes_its_trunk_from_accountcode_or_context_and_direction_from_its_source():
    calls = freeswitch() + freeswitch(account="1000", context="12", uuid="a-2")
    processed = run_pipeline(
        calls + freeswitch(account="", src="1000", dst="9196"), direction="originating"
    )

    assert (processed.format, processed.reasons) == ("freeswitch", [("no_trunk", "public")])
    assert processed.call_values("start", "tenths", "cic") == [(START, 940, 701), (START, 940, 42)]
    assert run_pipeline(calls).reasons == [("direction", "")] * 2


def test_metaswitch_is_timed_from_connect_to_disconnect():
    processed = run_pipeline(
        metaswitch(
            metaswitch_call(),
            metaswitch_call(trunk_in="12", trunk_out="", connect=""),
            metaswitch_call(trunk_out="77"),
            metaswitch_call(trunk_out=""),
            metaswitch_call(end=1789478000000),
        )
    )
    assert processed.format == "metaswitch"
    assert processed.call_values("line", *CALL_COLUMNS) == [
        (3, START, 945, "originating", 42, NEAR, FAR, OFFICE, "direct"),
        (7, "2026-09-15 08:16:36.549000", 0, "terminating", 42, NEAR, FAR, OFFICE, "direct"),
    ]
    assert processed.reasons == [("trunk_group", "77"), ("no_trunk", "National"), ("duration", "")]


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = metaswitch(metaswitch_call(call_id="Звонок")).replace("UTF-8", "windows-1251")
    assert run_pipeline(text.encode("cp1251")).call_values("call_id") == [("Звонок",)]


def test_metaswitch_on_one_long_line():
    calls = (metaswitch_call(call_id=number) for number in range(400))
    assert run_pipeline(metaswitch(*calls).replace("\n", "")).lines == list(range(1, 401))


ONE_CALL = metaswitch(metaswitch_call())
ENTITIES = '<!DOCTYPE File [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>\n<File '


@pytest.mark.parametrize(
    ("content", "message"),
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
def test_a_file_that_is_incomplete_or_in_no_known_format_is_refused(content, message):
    with pytest.raises(Refused, match=message):
        run_pipeline(content)
