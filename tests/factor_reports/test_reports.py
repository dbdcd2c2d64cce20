import hashlib

import pytest
from django.db import DatabaseError

from billing.invoicing import line_calls
from common.files import attachments
from factor_reports.models import Report
from tests.support.company import CALIFORNIA, TOLL_FREE, figures
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import study

BOTH_DIRECTIONS = ["piu_originating", "piu_terminating"]
MISSOURI_CALL_TYPES = ["500", "700", "toll_free", "950", "card", "operator"]


@pytest.mark.parametrize(
    ("tariff", "other_kinds"),
    [
        ("mobius-ne", {}),
        ("mosaic-nj", {}),
        ("mosaic-ny", {"pvu": ["pvu"], "intermta": ["intermta", "piu_wireless"]}),
        ("cavalier-nj", {"pvu": ["pvu_originating", "pvu_terminating"]}),
        (
            "twtelecom-mo",
            {
                "piu": [
                    *BOTH_DIRECTIONS,
                    *(f"piu_originating_{name}" for name in MISSOURI_CALL_TYPES),
                    "facility_piu",
                ],
                "intermta": ["intermta", "piu_wireless"],
                "common_line": ["common_line"],
            },
        ),
    ],
)
def test_the_form_has_only_what_the_tariff_uses(story, tariff, other_kinds):
    carrier = story(tariff)
    assert {kind: list(carrier.percents(kind)) for kind in carrier.standing(None)} == {
        "piu": [*BOTH_DIRECTIONS, "facility_piu"],
        **other_kinds,
    }


def test_a_factor_on_file_for_a_call_type_can_be_reported_again(story):
    carrier = story("mobius-ne")
    carrier.company.factor("piu", 80, call_type="toll_free")
    assert carrier.percents() == {
        "piu_originating": 25,
        "piu_terminating": 25,
        "piu_toll_free": 80,
        "facility_piu": None,
    }
    with pytest.raises(Refusal, match="does not use that factor"):
        carrier.report("pvu", pvu=5)
    with pytest.raises(Refusal, match="has no factor pvu"):
        carrier.report(pvu=5)
    with pytest.raises(Refusal, match="at least one percentage"):
        carrier.report()


@pytest.mark.parametrize("typed", ["62.5", "101", "-1", "sixty", "0.62"])
def test_a_percent_that_is_not_whole_has_its_message_beside_the_field(story, typed):
    mobius = story("mobius-ne").company
    url = mobius.url(f"accounts/{mobius.account.pk}/report/piu/")
    page = mobius.browser("customer").post(url, {"piu_originating": typed, "piu_terminating": "7%"})
    assert page.context["form"].errors == {
        "piu_originating": ["Enter a whole number from 0 to 100."]
    }
    assert f'value="{typed}"' in page.text


def test_a_report_applies_from_the_first_month_not_yet_billed_once_it_is_accepted(story):
    carrier = story("mobius-ne")
    carrier.undetermined("2026-08")
    carrier.undetermined("2026-09")
    assert str(carrier.company.bill("2026-08").total) == "27.78"
    report = carrier.report(piu_originating=60)

    # 600 x 0.0031 + 400 x 0.036 = 16.26, against 27.78 at the default of 25.
    assert (report["expected_period"], report["estimate"]) == ("2026-09", "-11.52")
    assert str(carrier.company.bill("2026-09").total) == "27.78"
    assert carrier.staff(report, "accept")["applies_from"] == "2026-10"

    carrier.undetermined("2026-10")
    invoice = carrier.company.bill("2026-10")
    assert figures(invoice.rows, "kind", "piu", "amount") == [
        ("usage", "60", "1.86"),
        ("usage", "60", "14.40"),
    ]
    assert f"(PIU report {report['id']})" in dict(invoice.rows[0].workings)["PIU"]
    assert carrier.percents() == {"piu_originating": 60, "piu_terminating": 25, "facility_piu": 60}
    with pytest.raises(Refusal, match="no longer waiting"):
        carrier.staff(report, "accept")
    with pytest.raises(Refusal, match="first month not yet billed, November 2026"):
        carrier.report(piu_originating=1, from_period="2026-08")


def test_a_rejected_withdrawn_or_replaced_report_changes_nothing(story):
    carrier = story("mobius-ne")
    carrier.staff(carrier.report(piu_originating=1), "reject", reason="No study")
    assert carrier.news("report", "text")[-1].endswith("Reason: No study")
    replaced = carrier.report(piu_originating=2)
    last = carrier.report(piu_originating=3)
    carrier.send(carrier.customer, f"{last['url']}withdraw/")

    assert [carrier.fresh(report)["status"] for report in (replaced, last)] == ["withdrawn"] * 2
    assert carrier.percents()["piu_originating"] == 25


def test_a_second_report_in_one_month_replaces_the_first_in_that_direction_only(story):
    carrier = story("mobius-ne")
    carrier.company.factor("piu", 40, "2026-10")
    carrier.accepted(piu_originating=60)
    carrier.accepted(piu_originating=70)
    assert carrier.percents() == {"piu_originating": 70, "piu_terminating": 40, "facility_piu": 70}


def test_only_staff_can_date_a_letter(story):
    carrier = story("mosaic-ny")
    letter = {"ban": "BAN1", "kind": "pvu", "received_on": "2026-10-01"}
    with pytest.raises(Refusal, match="Only the carrier's staff"):
        carrier.send(
            carrier.customer, "reports/", figures={"pvu": 5}, documents=[study()], **letter
        )
    entered = carrier.send(
        carrier.clerk, "reports/", figures={"pvu": 5}, documents=[study()], **letter
    )
    assert entered["decide_by"] == "2026-10-31"


def test_a_customer_cannot_report_for_another_account(story):
    carrier = story("mobius-ne")
    carrier.company.add_account("BAN2")
    for path in ("reports/", "reports/estimate/"):
        with pytest.raises(Refusal, match="does not exist"):
            carrier.send(
                carrier.customer, path, ban="BAN2", kind="piu", figures={"piu_originating": 1}
            )


@pytest.mark.parametrize(
    ("documents", "message"),
    [
        ([], "requires documents"),
        ([("page.html", b"<script>")], "not a kind of file"),
        ([("study.pdf", b"<script>")], "not the pdf file that its name says"),
        ([("study.csv", b"x" * 2001)], "too large"),
        ([("study.csv", b"x")] * 11, "too many files"),
    ],
)
def test_missing_or_unacceptable_documents_are_refused(
    story, documents, message, settings, monkeypatch
):
    monkeypatch.setattr(attachments, "MAX_BYTES", 2000)
    with pytest.raises(Refusal, match=message):
        story("cavalier-nj").report(
            "pvu",
            pvu_terminating=5,
            documents=[study(name, content) for name, content in documents],
        )
    assert list(settings.MEDIA_ROOT.glob("**/*.attached")) == []


def test_the_receipt_is_dated_and_never_changes_and_a_document_is_only_a_download(story):
    carrier = story("mosaic-ny")
    content = b"<script>alert(1)</script>"
    report = carrier.report("pvu", pvu=20, documents=[study("<b>é.txt", content)])

    def receipt():
        return pages_of(carrier.customer.get(f"{report['url']}receipt/").content)

    (first,) = receipt()
    for part in ("Received October 5, 2026", "(PVU-C) 0% (default) 20%", "<b>é.txt"):
        assert part in first
    assert hashlib.sha256(content).hexdigest() in first
    carrier.on("2026-11-20").staff(report, "accept")
    carrier.company.change(carrier.company.account, name="Renamed")
    assert receipt() == [first]
    with pytest.raises(DatabaseError), carrier.company.acting():
        Report.objects.update(stored_figures=[])

    served = carrier.customer.get(report["documents"][0]["content"])
    assert (served.getvalue(), served["Content-Type"]) == (content, "application/octet-stream")
    assert served["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(("reported", "is_flagged"), [(65, False), (66, True), (54, True)])
def test_a_swing_past_the_tariffs_threshold_is_flagged(story, reported, is_flagged):
    carrier = story("mosaic-nj")
    assert carrier.flags(carrier.report(piu_originating=99)) == []
    carrier.company.factor("piu", 60)
    flags = carrier.flags(carrier.report(piu_originating=reported))
    assert [code for code, _ in flags] == (["swing"] if is_flagged else [])


def test_a_pvu_over_its_cap_is_flagged_and_billed_at_the_cap(story):
    carrier = story("cavalier-nj")
    report = carrier.report("pvu", pvu_originating=41, pvu_terminating=40, documents=[study()])
    assert carrier.flags(report) == [
        ("cap", "Originating PVU is 41%, over the state's VoIP share. It would be billed as 40%.")
    ]


def test_a_gap_from_the_measured_piu_is_given_in_dollars_to_staff_alone(story):
    carrier = story("mobius-ne")
    mobius = carrier.company
    mobius.imports(mobius.call(18_000, far=CALIFORNIA), mobius.call(42_000))
    carrier.undetermined("2026-09")
    assert carrier.flags(carrier.report(piu_originating=35)) == []
    report = carrier.report(piu_originating=80)

    # The gap is half of 1,000 minutes, each worth 0.036 less 0.0031.
    assert carrier.flags(report)[0][1] == (
        "Originating PIU is 80%, but the calls measure 30%. "
        "The customer would pay $16.45 a month less than at that PIU."
    )
    history = carrier.clerk.get(f"{report['url']}review/").json()["measured"]["piu_originating"]
    assert history[-1] == {"period": "2026-09", "measured": 30, "billed_at": 25}
    for path in ("reports/", f"reports/{report['id']}/"):
        assert "Gap of $16.45" in mobius.browser("auditor").get(mobius.url(path)).text
        assert "Gap of" not in mobius.browser("customer").get(mobius.url(path)).text


def test_an_intermta_report_changes_the_bill(story):
    carrier = story("twtelecom-mo")
    missouri = carrier.company
    missouri.imports(missouri.call(60_000, direction="terminating", call_type="wireless"))
    assert str(missouri.bill(issue=False).total) == "2.80"

    carrier.accepted("intermta", intermta=20, piu_wireless=10)
    # Of 200 minutes that pay access, 180 are intrastate.
    assert figures(missouri.bill().rows, "element", "quantity", "amount") == [
        ("carrier_common_line", "180", "3.24"),
        ("local_switching", "180", "1.51"),
        ("local_switching", "20", "0.00"),
        ("wireless_termination", "800", "2.24"),
    ]


def test_a_common_line_share_pays_the_originating_rate_and_a_late_one_is_credited(story):
    carrier = story("twtelecom-mo")
    missouri = carrier.company
    missouri.factor("piu", 0)

    def common_line(invoice):
        rows = [row for row in invoice.rows if row.element == "carrier_common_line"]
        return figures(rows, "kind", "quantity", "rate", "amount")

    missouri.imports(missouri.call(60_000, far=TOLL_FREE))
    assert common_line(missouri.bill()) == [("usage", "1000", "0.0179919", "17.99")]

    late = carrier.report("common_line", common_line=40, from_period="2026-09")
    assert (late["decide_by"], late["estimate"]) == ("2026-11-04", "-3.22")
    carrier.staff(late, "accept")
    missouri.imports(missouri.call(6000, at="2026-10-02 12:00:00"))
    invoice = missouri.bill("2026-10")
    assert common_line(invoice) == [
        ("backbill", "-400", "0.0179919", "-7.19"),
        ("backbill", "400", "0.0099222", "3.97"),
        ("usage", "100", "0.0099222", "0.99"),
    ]
    with missouri.acting():
        assert all(line_calls.tie_out(row).agrees for row in invoice.rows)
    with pytest.raises(Refusal, match="Enter a month from November 2024"):
        carrier.report("common_line", common_line=1, from_period="2024-10")
