"""The home page, the search box and the scheduled run."""

import pytest

from tests.support.company import BAN


@pytest.fixture
def ne(story):
    return story("mobius-ne")


def month(carrier):
    return carrier.clerk.get("/api/v1/month/").json()


def stages(carrier):
    return {
        each["key"]: (each["count"], each["text"], each["state"])
        for each in month(carrier)["stages"]
    }


def every_day(carrier, month="2026-09", days=30, seconds=6000):
    call = carrier.company.call
    carrier.company.imports(*(call(seconds, f"{month}-{n + 1:02} 12:00:00") for n in range(days)))


def test_the_month_and_the_checklist_follow_the_work(ne):
    def steps_left():
        return [each["text"].split()[0] for each in month(ne)["checklist"] if not each["done"]]

    ne.on("2026-10-01", scheduler=False)
    assert steps_left() == ["Upload", "Draft", "Check"]
    assert stages(ne)["files"] == (0, "None is in yet", "attention")

    every_day(ne, days=28)
    ne.company.imports(ne.company.call(-1))
    ne.send(ne.customer, "reports/", ban=BAN, kind="piu", figures={"piu_originating": 60})
    ne.bill("2026-10-01", issue=False)
    assert steps_left() == ["Check"]
    assert stages(ne) == {
        "files": (1, "2 days missing", "attention"),
        "suspense": (1, "Cannot be billed yet", "attention"),
        "reports": (1, "Decide before billing", "attention"),
        "drafts": (1, "$100.80", "attention"),
        "issued": (0, "None yet", "waiting"),
        "cash": (0, "None yet", "waiting"),
    }

    ne.pay("60.00", "2026-10-05", ne.bill("2026-10-01"))
    ne.pay("5.00", memo="Whose?")
    now = stages(ne)
    assert (month(ne)["checklist"], now["drafts"]) == ([], (0, "Issued", "done"))
    assert now["issued"] == (1, "$100.80, with $40.80 unpaid", "done")
    assert now["cash"] == (2, "$65.00, with $5.00 unapplied", "attention")
    deadlines = {each["text"]: each["day"] for each in month(ne)["deadlines"]}
    assert deadlines["$40.80 falls due, on 1 invoice"] == "2026-10-29"

    browser = ne.company.browser("auditor")
    for each in (*month(ne)["stages"], *month(ne)["deadlines"]):
        page = browser.get(each["page"].partition(":8000")[2])
        assert (page.status_code, "Nothing matches" in page.text) == (200, False)


def test_one_box_finds_each_kind_but_only_what_is_ones_own(ne):
    ne.company.add_account("BAN2", cics=["0702"])
    ne.charge("5.00", ban="BAN2")
    invoice = ne.bill("2026-10-01", "100.00")
    ne.dispute(invoice, "1.00", claim_id="Q-9")
    ne.asr("records", pon="EXL-7")
    ne.pay("1.00", reference="5501")

    def kinds(who, text):
        return [each["kind"] for each in who.get("/api/v1/search/", {"q": text}).json()["results"]]

    own = {
        "ban1": "account",
        "701": "account",
        "000001": "invoice",
        "exl-7": "order",
        " q-9 ": "dispute",
    }
    others = {"BAN2": "account", "0702": "account", "9901-000002": "invoice", "5501": "payment"}
    for text, kind in (own | others).items():
        assert (kinds(ne.clerk, text), kinds(ne.customer, text)) == ([kind], [kind] * (text in own))
    assert kinds(ne.clerk, "%") == []

    browser, box = ne.company.browser("clerk"), ne.company.url("search/")
    assert browser.get(box, {"q": invoice.number}).url == ne.company.url(f"invoices/{invoice.pk}/")
    assert browser.get(box, {"q": "9901"}).text.count(">Invoice 9901-") == 2


def scheduled(carrier, day, **schedule):
    if schedule:
        carrier.clerk.patch("/api/v1/bill-schedule/", {"day": 3, **schedule}, format="json")
    carrier.on(day)
    carrier.company.work("scheduled_run")
    carrier.company.work("report_scheduled_run")
    return [(each["period"], each["status"]) for each in carrier.listed("invoices/")]


@pytest.mark.parametrize(("issues", "status"), [(False, "draft"), (True, "issued")])
def test_the_schedule_runs_once_on_its_day(ne, issues, status, mailoutbox):
    every_day(ne)
    ne.on("2026-09-20")
    assert scheduled(ne, "2026-10-02", issues=issues) == []
    assert scheduled(ne, "2026-10-03") == scheduled(ne, "2026-10-04") == [("2026-09", status)]

    (told,) = (each for each in mailoutbox if "bill run" in each.subject)
    assert (told.to, "is issued" in told.subject) == (["clerk@example.example"], issues)
    assert ne.clerk.get("/api/v1/bill-schedule/").json()["next_on"] == "2026-11-03"
    assert ne.listed("invoices/")[0]["bill_date"] == "2026-10-03"


@pytest.mark.parametrize(
    ("days", "seconds", "more", "reason"),
    [
        (29, 6000, {}, "no calls for September 30"),
        (30, 6000, {"duration": -1}, "1 suspended record"),
        (30, 6000, {"direction": "terminating", "call_type": "local"}, "could not be rated"),
        (30, 9000, {}, "differ from the month before by +45%"),
    ],
)
def test_any_warning_holds_it_in_draft(ne, days, seconds, more, reason):
    every_day(ne, "2026-08", 31)
    invoice = ne.bill("2026-09-04")
    ne.pay(str(invoice.total), invoice=invoice)
    every_day(ne, days=days, seconds=seconds)
    ne.company.imports(ne.company.call(600, **more))

    assert scheduled(ne, "2026-10-03", issues=True)[1] == ("2026-09", "draft")
    (held,) = ne.clerk.get("/api/v1/bill-schedule/").json()["held_because"]
    assert reason in held
    assert "The scheduled run was held" in ne.company.browser("clerk").get(ne.company.url()).text


def test_it_leaves_a_month_that_a_clerk_has_issued(ne):
    every_day(ne)
    ne.bill("2026-10-01")
    assert scheduled(ne, "2026-10-03", issues=True) == [("2026-09", "issued")]
    assert ne.listed("jobs/?q=scheduled") == []
