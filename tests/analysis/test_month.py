"""Tests of the home page, the search box and the scheduled bill run."""

import pytest

from tests.support.company import BAN


@pytest.fixture
def ne(story):
    return story("mobius-ne")


def get_month(carrier):
    return carrier.clerk.get("/api/v1/month/").json()


def get_stages(carrier):
    return {
        stage["key"]: (stage["count"], stage["text"], stage["state"])
        for stage in get_month(carrier)["stages"]
    }


def import_daily_calls(carrier, month="2026-09", days=30, seconds=6000):
    call = carrier.company.call
    carrier.company.imports(*(call(seconds, f"{month}-{n + 1:02} 12:00:00") for n in range(days)))


def test_the_month_and_the_checklist_follow_the_work(ne):
    def steps_left():
        return [step["text"].split()[0] for step in get_month(ne)["checklist"] if not step["done"]]

    ne.on("2026-10-01", scheduler=False)
    assert steps_left() == ["Upload", "Draft", "Check"]
    assert get_stages(ne)["files"] == (0, "No files received", "attention")

    import_daily_calls(ne, days=28)
    ne.company.imports(ne.company.call(-1))
    ne.send(ne.customer, "reports/", ban=BAN, kind="piu", figures={"piu_originating": 60})
    ne.bill("2026-10-01", issue=False)
    assert steps_left() == ["Check"]
    assert get_stages(ne) == {
        "files": (1, "2 days missing", "attention"),
        "suspense": (1, "Cannot be billed yet", "attention"),
        "reports": (1, "Decide before billing", "attention"),
        "drafts": (1, "$100.80", "attention"),
        "issued": (0, "None yet", "waiting"),
        "cash": (0, "None yet", "waiting"),
    }

    ne.pay("60.00", "2026-10-05", ne.bill("2026-10-01"))
    ne.pay("5.00", memo="Whose?")
    stages = get_stages(ne)
    assert (get_month(ne)["checklist"], stages["drafts"]) == ([], (0, "Issued", "done"))
    assert stages["issued"] == (1, "$100.80, with $40.80 unpaid", "done")
    assert stages["cash"] == (2, "$65.00, with $5.00 unapplied", "attention")
    deadlines = {deadline["text"]: deadline["day"] for deadline in get_month(ne)["deadlines"]}
    assert deadlines["$40.80 is due on 1 invoice"] == "2026-10-29"

    browser = ne.company.browser("auditor")
    for item in (*get_month(ne)["stages"], *get_month(ne)["deadlines"]):
        page = browser.get(item["page"].partition(":8000")[2])
        assert page.status_code == 200
        assert "Nothing matches" not in page.text


def test_search_finds_each_kind_of_record_but_a_customer_finds_only_its_own(ne):
    ne.company.add_account("BAN2", cics=["0702"])
    ne.charge("5.00", ban="BAN2")
    invoice = ne.bill("2026-10-01", "100.00")
    ne.dispute(invoice, "1.00", claim_id="Q-9")
    ne.asr("records", pon="EXL-7")
    ne.pay("1.00", reference="5501")

    def kinds(client, text):
        results = client.get("/api/v1/search/", {"q": text}).json()["results"]
        return [result["kind"] for result in results]

    visible_to_customer = {
        "ban1": "account",
        "701": "account",
        "000001": "invoice",
        "exl-7": "order",
        " q-9 ": "dispute",
    }
    staff_only = {"BAN2": "account", "0702": "account", "9901-000002": "invoice", "5501": "payment"}
    for text, kind in (visible_to_customer | staff_only).items():
        assert kinds(ne.clerk, text) == [kind]
        assert kinds(ne.customer, text) == ([kind] if text in visible_to_customer else [])
    assert kinds(ne.clerk, "%") == []

    browser = ne.company.browser("clerk")
    search_url = ne.company.url("search/")
    assert browser.get(search_url, {"q": invoice.number}).url == ne.company.url(
        f"invoices/{invoice.pk}/"
    )
    assert browser.get(search_url, {"q": "9901"}).text.count(">Invoice 9901-") == 2


def run_schedule(carrier, day, **schedule):
    """Run the scheduler on this day, and return each invoice's period and status."""
    if schedule:
        carrier.clerk.patch("/api/v1/bill-schedule/", {"day": 3, **schedule}, format="json")
    carrier.on(day)
    carrier.company.work("scheduled_run")
    carrier.company.work("report_scheduled_run")
    return [(invoice["period"], invoice["status"]) for invoice in carrier.listed("invoices/")]


@pytest.mark.parametrize(("issues", "status"), [(False, "draft"), (True, "issued")])
def test_the_schedule_runs_once_on_its_day(ne, issues, status, mailoutbox):
    import_daily_calls(ne)
    ne.on("2026-09-20")
    assert run_schedule(ne, "2026-10-02", issues=issues) == []
    assert run_schedule(ne, "2026-10-03") == run_schedule(ne, "2026-10-04") == [("2026-09", status)]

    (email,) = (message for message in mailoutbox if "bill run" in message.subject)
    assert (email.to, "is issued" in email.subject) == (["clerk@example.example"], issues)
    assert ne.clerk.get("/api/v1/bill-schedule/").json()["next_on"] == "2026-11-03"
    assert ne.listed("invoices/")[0]["bill_date"] == "2026-10-03"


@pytest.mark.parametrize(
    ("days", "seconds", "odd_call", "reason"),
    [
        (29, 6000, {}, "no calls for September 30"),
        (30, 6000, {"duration": -1}, "1 suspended record"),
        (30, 6000, {"direction": "terminating", "call_type": "local"}, "could not be rated"),
        (30, 9000, {}, "differ from the month before by +45%"),
    ],
)
def test_any_warning_holds_the_scheduled_run_in_draft(ne, days, seconds, odd_call, reason):
    import_daily_calls(ne, "2026-08", 31)
    invoice = ne.bill("2026-09-04")
    ne.pay(str(invoice.total), invoice=invoice)
    import_daily_calls(ne, days=days, seconds=seconds)
    ne.company.imports(ne.company.call(600, **odd_call))

    assert run_schedule(ne, "2026-10-03", issues=True)[1] == ("2026-09", "draft")
    (held_because,) = ne.clerk.get("/api/v1/bill-schedule/").json()["held_because"]
    assert reason in held_because
    assert "The scheduled run was held" in ne.company.browser("clerk").get(ne.company.url()).text


def test_the_schedule_skips_a_month_that_a_clerk_has_issued(ne):
    import_daily_calls(ne)
    ne.bill("2026-10-01")
    assert run_schedule(ne, "2026-10-03", issues=True) == [("2026-09", "issued")]
    assert ne.listed("jobs/?q=scheduled") == []
