"""Each tariff's deadlines, as the days pass."""

from datetime import timedelta

import pytest

from meetpoint.cli import books
from meetpoint.cli.arguments import parser
from tests.support.company import figures
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import FactorReportStory, study


@pytest.mark.parametrize(("tariff", "default"), [("mobius-ne", 25), ("twtelecom-mo", 75)])
def test_a_quarterly_report_is_due_15_days_into_the_quarter(story, tariff, default):
    told = story(tariff)
    assert told.on("2026-10-05").deadline() == (None, None)
    told.undetermined("2026-09")

    assert told.on("2026-10-01").news() == []
    assert told.on("2026-10-02").news() == ["Your PIU report is due on October 16, 2026"]
    assert (told.on("2026-10-16").news(), told.deadline()) == ([], ("2026-10-16", None))
    (missed,) = told.on("2026-10-17").news(part="text")
    assert f"Originating PIU: {default}%, the tariff's default" in missed
    assert (told.on("2026-10-18").news(), told.deadline()) == ([], ("2027-01-16", "2026-10-16"))

    told.accepted(piu_originating=60)
    assert told.deadline() == ("2027-01-16", None)
    assert told.on("2027-01-02").news() == ["Your PIU report is due on January 16, 2027"]
    told.report(piu_originating=61)
    assert (told.on("2027-01-17").news(), told.deadline()) == ([], ("2027-04-16", None))
    # With no report accepted since, the last one stays in force.
    assert told.on("2027-04-17").percents()["piu_originating"] == 60
    assert told.news() == ["Your PIU report was due on April 16, 2027"]


@pytest.mark.parametrize("tariff", ["mosaic-nj", "mosaic-ny", "cavalier-nj"])
def test_a_yearly_report_is_due_a_year_after_the_last(story, tariff):
    told = story(tariff)
    told.accepted(piu_originating=60)
    told.on("2027-03-01").staff(told.report(piu_originating=99), "reject", reason="No")

    assert (told.on("2027-09-20").news(), told.deadline()) == ([], ("2027-10-05", None))
    assert told.on("2027-09-21").news() == ["Your PIU report is due on October 5, 2027"]
    assert told.on("2027-10-06").news() == ["Your PIU report was due on October 5, 2027"]
    assert told.on("2027-10-07").news() == []


def test_a_miss_from_long_ago_is_shown_but_not_mailed(story):
    told = story("mosaic-nj")
    told.company.factor("piu", 60, "2024-03")
    assert (told.on("2026-10-05").news(), told.deadline()) == ([], ("2027-03-01", "2026-03-01"))


def test_new_yorks_intermta_is_quarterly_for_a_customer_that_sends_wireless_calls(story):
    told = story("mosaic-ny")
    told.undetermined("2026-09")
    assert told.deadline("intermta") == (None, None)
    told.undetermined("2026-09", call_type="wireless", direction="terminating")
    assert told.percents("intermta") == {"intermta": 100, "piu_wireless": 50}

    told.accepted("intermta", intermta=10)
    assert told.on("2027-01-06").news() == ["Your interMTA report was due on January 5, 2027"]


def test_cavalier_offers_a_pvu_update_twice_a_year_and_never_calls_it_missed(story):
    told = story("cavalier-nj")
    told.accepted("pvu", pvu_terminating=10, documents=[study()])

    assert told.on("2027-01-02").news() == ["Your PVU update is due on January 16, 2027"]
    assert (told.on("2027-01-17").news(), told.deadline("pvu")) == ([], ("2027-07-16", None))


def test_cavalier_asks_for_a_report_when_trunks_change(company, time_machine):
    told = FactorReportStory(company("cavalier-nj"), time_machine)
    told.company.add_trunk("first")
    told.accepted(piu_originating=60)
    today = told.company.carrier.today()
    told.company.add_trunk("not its own", cic="0999")
    assert told.deadline()[0] > str(today + timedelta(days=300))

    told.company.add_trunk("second")
    assert "trunks have changed" in told.on(today).news(part="text")[0]
    told.on(today + timedelta(days=1))
    assert (len(told.news()), told.deadline()[1]) == (1, str(today))
    assert told.on(today + timedelta(days=2)).news() == []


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
def test_the_old_piu_holds_while_data_is_awaited_and_it_may_come_late(story, tariff, due):
    told = story(tariff)
    with pytest.raises(Refusal, match="nothing to verify"):
        told.ask()
    told.company.factor("piu", 40, "2026-10")
    report, request = told.report(piu_originating=90), told.ask()
    with pytest.raises(Refusal, match="is still open"):
        told.ask()

    assert (request["due_on"], request["report"]) == (due, report["id"])
    assert told.on("2026-11-05").fresh(request)["status"] == ("missed" if due else "open")
    assert (told.fresh(report)["status"], told.percents()["piu_originating"]) == ("waiting", 40)
    assert told.answer(request)["status"] == "answered"
    told.staff(report, "accept")
    assert told.percents()["piu_originating"] == 90


def with_pvu_c(story):
    told = story("mosaic-ny")
    told.company.imports(*(told.company.call(60_000, f"2026-{m}-15 12:00:00") for m in ("09", 10)))
    assert told.accepted("pvu", pvu=50, documents=[study()])["decide_by"] == "2026-11-04"
    assert {row.pvu for row in told.company.bill().rows} == {70}
    return told


def test_new_yorks_pvu_c_falls_to_zero_after_30_days(story):
    told = with_pvu_c(story)
    request = told.ask("pvu")

    assert (told.on("2026-10-29").news(), request["due_on"]) == ([], "2026-11-04")
    assert told.on("2026-10-30").news() == [f"PVU data request {request['id']} is due soon"]
    assert (told.on("2026-11-04").news(), told.percents("pvu")) == ([], {"pvu": 50})
    assert "zero from October 2026" in told.on("2026-11-05").news(part="text")[0]
    assert told.on("2026-11-06").news() == []
    # The state's share alone, and September is left as it was billed.
    assert figures(told.company.bill("2026-10").rows, "kind", "pvu") == [("usage", "40")] * 2

    with pytest.raises(Refusal, match="Send a new report"):
        told.answer(request)
    told.accepted("pvu", pvu=45, documents=[study()])
    assert told.percents("pvu") == {"pvu": 45}


def test_it_falls_without_the_scheduler_too(story, capsys):
    told = with_pvu_c(story)
    request = told.ask("pvu")
    told.on("2026-11-05", scheduler=False)
    with pytest.raises(Refusal, match="it was missed"):
        told.answer(request)
    assert books.run(parser().parse_args(["bill", "example", "--period", "2026-10"])) == 0
    assert told.percents("pvu") == {"pvu": 0}


def test_a_new_report_does_not_stop_the_clock_but_an_answer_does(story):
    told = with_pvu_c(story)
    told.answer(told.on("2026-10-05").ask("pvu"))
    assert told.on("2026-11-05").percents("pvu") == {"pvu": 50}

    told.ask("pvu")
    told.report("pvu", pvu=51, documents=[study()])
    assert told.on("2026-12-06").percents("pvu") == {"pvu": 0}


@pytest.mark.parametrize(
    ("tariff", "kind", "allowed"),
    [("mosaic-ny", "pvu", 2), ("cavalier-nj", "piu", 1), ("twtelecom-mo", "common_line", 1)],
)
def test_requests_in_a_year_are_limited(story, tariff, kind, allowed):
    told = story(tariff)
    told.company.factor(kind, 10)
    for month in range(allowed):
        told.staff(told.on(f"2026-1{month}-05").ask(kind), "withdraw")

    with pytest.raises(Refusal, match="The next can be made on October 5, 2027"):
        told.on("2027-10-04").ask(kind)
    assert told.on("2027-10-05").ask(kind)["status"] == "open"


def test_cavaliers_unverified_pvu_lapses_after_15_days_and_the_old_one_stays(story):
    told = story("cavalier-nj")
    told.company.factor("pvu", 10)
    report = told.report("pvu", pvu_terminating=30, documents=[study()])
    told.ask("pvu")

    assert told.on("2026-10-20").fresh(report)["status"] == "waiting"
    assert told.on("2026-10-21").fresh(report)["status"] == "lapsed"
    assert told.percents("pvu") == {"pvu_originating": 10, "pvu_terminating": 10}
