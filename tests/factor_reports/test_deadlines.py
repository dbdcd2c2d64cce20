"""Test each tariff's deadlines and reminders as the days pass."""

from datetime import timedelta

import pytest

from meetpoint.cli import books
from meetpoint.cli.arguments import build_parser
from tests.support.company import figures
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import FactorReportStory, study


@pytest.mark.parametrize(("tariff", "default"), [("mobius-ne", 25), ("twtelecom-mo", 75)])
def test_a_quarterly_report_is_due_15_days_into_the_quarter(story, tariff, default):
    carrier = story(tariff)
    assert carrier.on("2026-10-05").deadline() == (None, None)
    carrier.undetermined("2026-09")

    assert carrier.on("2026-10-01").news() == []
    assert carrier.on("2026-10-02").news() == ["Your PIU report is due on October 16, 2026"]
    assert (carrier.on("2026-10-16").news(), carrier.deadline()) == ([], ("2026-10-16", None))
    (missed,) = carrier.on("2026-10-17").news(part="text")
    assert f"Originating PIU: {default}%, the tariff's default" in missed
    assert (carrier.on("2026-10-18").news(), carrier.deadline()) == (
        [],
        ("2027-01-16", "2026-10-16"),
    )

    carrier.accepted(piu_originating=60)
    assert carrier.deadline() == ("2027-01-16", None)
    assert carrier.on("2027-01-02").news() == ["Your PIU report is due on January 16, 2027"]
    carrier.report(piu_originating=61)
    assert (carrier.on("2027-01-17").news(), carrier.deadline()) == ([], ("2027-04-16", None))
    # With no report accepted since, the last one stays in force.
    assert carrier.on("2027-04-17").percents()["piu_originating"] == 60
    assert carrier.news() == ["Your PIU report was due on April 16, 2027"]


@pytest.mark.parametrize("tariff", ["mosaic-nj", "mosaic-ny", "cavalier-nj"])
def test_a_yearly_report_is_due_a_year_after_the_last(story, tariff):
    carrier = story(tariff)
    carrier.accepted(piu_originating=60)
    carrier.on("2027-03-01").staff(carrier.report(piu_originating=99), "reject", reason="No")

    assert (carrier.on("2027-09-20").news(), carrier.deadline()) == ([], ("2027-10-05", None))
    assert carrier.on("2027-09-21").news() == ["Your PIU report is due on October 5, 2027"]
    assert carrier.on("2027-10-06").news() == ["Your PIU report was due on October 5, 2027"]
    assert carrier.on("2027-10-07").news() == []


def test_a_miss_from_long_ago_is_shown_but_not_mailed(story):
    carrier = story("mosaic-nj")
    carrier.company.factor("piu", 60, "2024-03")
    assert (carrier.on("2026-10-05").news(), carrier.deadline()) == (
        [],
        ("2027-03-01", "2026-03-01"),
    )


def test_new_yorks_intermta_is_quarterly_for_a_customer_that_sends_wireless_calls(story):
    carrier = story("mosaic-ny")
    carrier.undetermined("2026-09")
    assert carrier.deadline("intermta") == (None, None)
    carrier.undetermined("2026-09", call_type="wireless", direction="terminating")
    assert carrier.percents("intermta") == {"intermta": 100, "piu_wireless": 50}

    carrier.accepted("intermta", intermta=10)
    assert carrier.on("2027-01-06").news() == ["Your interMTA report was due on January 5, 2027"]


def test_cavalier_offers_a_pvu_update_twice_a_year_and_never_calls_it_missed(story):
    carrier = story("cavalier-nj")
    carrier.accepted("pvu", pvu_terminating=10, documents=[study()])

    assert carrier.on("2027-01-02").news() == ["Your PVU update is due on January 16, 2027"]
    assert (carrier.on("2027-01-17").news(), carrier.deadline("pvu")) == ([], ("2027-07-16", None))


def test_cavalier_asks_for_a_report_when_trunks_change(company, time_machine):
    carrier = FactorReportStory(company("cavalier-nj"), time_machine)
    carrier.company.add_trunk("first")
    carrier.accepted(piu_originating=60)
    today = carrier.company.carrier.today()
    carrier.company.add_trunk("another customer's", cic="0999")
    assert carrier.deadline()[0] > str(today + timedelta(days=300))

    carrier.company.add_trunk("second")
    assert "trunks have changed" in carrier.on(today).news(part="text")[0]
    carrier.on(today + timedelta(days=1))
    assert (len(carrier.news()), carrier.deadline()[1]) == (1, str(today))
    assert carrier.on(today + timedelta(days=2)).news() == []


@pytest.mark.parametrize(
    ("tariff", "due"),
    [
        ("mobius-ne", "2026-11-04"),
        ("mosaic-nj", "2026-10-20"),
        ("mosaic-ny", "2026-10-20"),
        ("twtelecom-mo", "2026-11-04"),
        ("cavalier-nj", None),
    ],
)
def test_the_old_piu_remains_in_effect_during_a_data_request_which_may_be_answered_late(
    story, tariff, due
):
    carrier = story(tariff)
    with pytest.raises(Refusal, match="nothing to verify"):
        carrier.ask()
    carrier.company.factor("piu", 40, "2026-10")
    report = carrier.report(piu_originating=90)
    request = carrier.ask()
    with pytest.raises(Refusal, match="is still open"):
        carrier.ask()

    assert (request["due_on"], request["report"]) == (due, report["id"])
    assert carrier.on("2026-11-05").fresh(request)["status"] == ("missed" if due else "open")
    assert (carrier.fresh(report)["status"], carrier.percents()["piu_originating"]) == (
        "waiting",
        40,
    )
    assert carrier.answer(request)["status"] == "answered"
    carrier.staff(report, "accept")
    assert carrier.percents()["piu_originating"] == 90


def carrier_with_pvu_c(story):
    """Return a New York carrier that has billed September at an accepted PVU-C of 50."""
    carrier = story("mosaic-ny")
    carrier.company.imports(
        *(carrier.company.call(60_000, f"2026-{month}-15 12:00:00") for month in ("09", "10"))
    )
    assert carrier.accepted("pvu", pvu=50, documents=[study()])["decide_by"] == "2026-11-04"
    assert {row.pvu for row in carrier.company.bill().rows} == {70}
    return carrier


def test_new_yorks_pvu_c_falls_to_zero_after_30_days(story):
    carrier = carrier_with_pvu_c(story)
    request = carrier.ask("pvu")

    assert (carrier.on("2026-10-29").news(), request["due_on"]) == ([], "2026-11-04")
    assert carrier.on("2026-10-30").news() == [f"PVU data request {request['id']} is due soon"]
    assert (carrier.on("2026-11-04").news(), carrier.percents("pvu")) == ([], {"pvu": 50})
    assert "zero from October 2026" in carrier.on("2026-11-05").news(part="text")[0]
    assert carrier.on("2026-11-06").news() == []
    # Only the state's VoIP share applies in October, and September stays as it was billed.
    assert figures(carrier.company.bill("2026-10").rows, "kind", "pvu") == [("usage", "40")] * 2

    with pytest.raises(Refusal, match="Send a new report"):
        carrier.answer(request)
    carrier.accepted("pvu", pvu=45, documents=[study()])
    assert carrier.percents("pvu") == {"pvu": 45}


def test_the_pvu_c_falls_to_zero_even_if_the_scheduler_does_not_run(story, capsys):
    carrier = carrier_with_pvu_c(story)
    request = carrier.ask("pvu")
    carrier.on("2026-11-05", scheduler=False)
    with pytest.raises(Refusal, match="it was missed"):
        carrier.answer(request)
    assert (
        books.run_command(build_parser().parse_args(["bill", "example", "--period", "2026-10"]))
        == 0
    )
    assert carrier.percents("pvu") == {"pvu": 0}


def test_a_new_report_does_not_close_a_data_request_but_an_answer_does(story):
    carrier = carrier_with_pvu_c(story)
    carrier.answer(carrier.on("2026-10-05").ask("pvu"))
    assert carrier.on("2026-11-05").percents("pvu") == {"pvu": 50}

    carrier.ask("pvu")
    carrier.report("pvu", pvu=51, documents=[study()])
    assert carrier.on("2026-12-06").percents("pvu") == {"pvu": 0}


@pytest.mark.parametrize(
    ("tariff", "kind", "allowed"),
    [("mosaic-ny", "pvu", 2), ("cavalier-nj", "piu", 1), ("twtelecom-mo", "common_line", 1)],
)
def test_requests_in_a_year_are_limited(story, tariff, kind, allowed):
    carrier = story(tariff)
    carrier.company.factor(kind, 10)
    for month in range(allowed):
        carrier.staff(carrier.on(f"2026-1{month}-05").ask(kind), "withdraw")

    with pytest.raises(Refusal, match="The next can be made on October 5, 2027"):
        carrier.on("2027-10-04").ask(kind)
    assert carrier.on("2027-10-05").ask(kind)["status"] == "open"


def test_cavaliers_unverified_pvu_lapses_after_15_days_and_the_old_one_stays(story):
    carrier = story("cavalier-nj")
    carrier.company.factor("pvu", 10)
    report = carrier.report("pvu", pvu_terminating=30, documents=[study()])
    carrier.ask("pvu")

    assert carrier.on("2026-10-20").fresh(report)["status"] == "waiting"
    assert carrier.on("2026-10-21").fresh(report)["status"] == "lapsed"
    assert carrier.percents("pvu") == {"pvu_originating": 10, "pvu_terminating": 10}
