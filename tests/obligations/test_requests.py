"""A customer's request gets its tariff's deadline. Each test begins on September 1, 2026."""

import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal


def request(carrier, kind, who=None, **fields):
    body = {"ban": BAN, "kind": kind, "details": "As discussed.", **fields}
    return carrier.send(who or carrier.customer, "obligations/", **body)


@pytest.mark.parametrize(
    ("tariff", "kind", "due"),
    [
        # Labor Day is September 7.
        pytest.param("mosaic-nj", "bna_manual", "2026-09-16", id="Mosaic New Jersey 5.1.1"),
        pytest.param("mosaic-ny", "bna_mechanized", "2026-09-10", id="Mosaic New York 5.1.3.A"),
        pytest.param("cavalier-nj", "bna_manual", "2026-09-16", id="Cavalier 7.4.1"),
        pytest.param("cavalier-nj", "pvu_audit", None, id="Cavalier 2.11.10(C)(4)"),
        pytest.param("twtelecom-mo", "assignment", None, id="Missouri 2.8"),
    ],
)
def test_a_request_becomes_a_task_with_its_date(story, tariff, kind, due):
    carrier = story(tariff)
    task = request(carrier, kind)
    assert (task["status"], task["due_on"]) == ("open", due)
    assert carrier.listed("obligations/") == [task]


def test_a_request_that_the_tariff_lacks_is_refused(story):
    with pytest.raises(Refusal, match="does not provide for this request"):
        request(story("mobius-ne"), "bna_manual")


def test_a_letters_deadline_counts_from_the_day_it_arrived(story):
    nj = story("mosaic-nj")
    task = request(nj, "bna_manual", nj.clerk, received_on="2026-08-03")
    assert task["due_on"] == "2026-08-17"
    home = nj.company.browser("clerk").get(nj.company.url()).text
    assert "1 obligation to meet. 1 overdue." in home


@pytest.mark.parametrize("tariff", ["mosaic-ny", "cavalier-nj"])
@pytest.mark.parametrize(
    ("kind", "refused", "allowed"),
    [
        ("recording_order", "2026-09-30", "2026-10-01"),
        ("recording_audit", "2026-10-15", "2026-10-16"),
        ("recording_copy", "2026-08-01", "2026-08-02"),
    ],
)
def test_new_york_5_1_1_and_cavalier_7_2_limit_the_dates_of_recording(
    story, tariff, kind, refused, allowed
):
    carrier = story(tariff)
    with pytest.raises(Refusal, match=r"no date before|last day to ask"):
        request(carrier, kind, day=refused)
    assert request(carrier, kind, day=allowed)["status"] == "open"


def test_new_york_3_8_7_f_2_allows_two_checks_of_the_voip_share_a_year(story):
    ny = story("mosaic-ny")
    request(ny, "pvu_check")
    request(ny.on("2027-03-01"), "pvu_check")
    with pytest.raises(Refusal, match="can be made on September 1, 2027"):
        request(ny.on("2027-08-31"), "pvu_check")
    assert request(ny.on("2027-09-01"), "pvu_check")["status"] == "open"


@pytest.mark.parametrize(
    ("tariff", "is_late"),
    [
        pytest.param("cavalier-nj", True, id="Cavalier 6.4"),
        pytest.param("twtelecom-mo", False, id="Missouri 5.3.1"),
    ],
)
def test_late_notice_of_a_surge_is_taken_and_marked(story, tariff, is_late):
    task = request(story(tariff), "peak_traffic", day="2026-09-02")
    assert (task["due_on"], "notice is late" in task["details"]) == ("2026-09-02", is_late)


def test_staff_close_a_task_once_and_may_reopen_it(story):
    nj = story("mosaic-nj")
    task = request(nj, "bna_manual")
    nj.staff(task, "close", outcome="Sent by courier.")
    assert (nj.fresh(task)["status"], nj.fresh(task)["outcome"]) == ("done", "Sent by courier.")
    with pytest.raises(Refusal, match="already done, on September 1, 2026"):
        nj.staff(task, "close")
    assert nj.listed("obligations/?status=open") == []
    assert nj.staff(task, "reopen")["status"] == "open"
