import pytest
from rest_framework.test import APIClient

from carriers.users import people
from tests.support.outputs import face_of
from tests.support.stories.base import Refusal


def give_notice(carrier, on, delivery="mailed"):
    carrier.on(on).collect("give-notice", delivery=delivery)
    return carrier.listed("disconnections/")[-1]


def test_aging_shows_disputed_amounts_separately_and_warns_near_two_years(story):
    nj = story("cavalier-nj")
    invoices = [nj.bill(f"2026-{month:02}-01", str(month * 100)) for month in range(7, 13)]
    nj.dispute(invoices[-1], "250")
    nj.pay("1300", invoice=invoices[-2])
    owed = nj.on("2026-12-01").owed
    assert owed["bands"] == {
        "current": "950.00",
        "to_30": "0.00",
        "to_60": "0.00",
        "to_90": "1000.00",
        "to_120": "900.00",
        "over_120": "1300.00",
    }
    assert (owed["disputed"], owed["credit"], owed["balance"]) == ("250.00", "0.00", "4400.00")
    statement = face_of(nj.customer.get(f"{owed['url']}pdf/").content)
    assert "$950.00 $0.00 $0.00 $1,000.00 $900.00 $1,300.00 $250.00 $0.00 $4,400.00" in statement

    def warnings(day):
        page = nj.on(day).company.browser("clerk").get(nj.company.url("balances/")).text
        return page.count("two years old")

    assert (warnings("2028-04-01"), warnings("2028-04-02")) == (0, 1)


def test_reminders_go_once_for_each_invoice_and_only_if_the_owner_asks(story):
    nj = story("mosaic-nj")
    nj.dispute(nj.bill("2026-09-01", "1000"), "400")
    assert nj.on("2026-10-20").news("collection") == []
    nj.company.api("owner").patch("/api/v1/carrier/", {"reminder_days": 25})
    assert nj.on("2026-10-25").news("collection") == []
    assert nj.on("2026-10-26").news("collection") == ["$600.00 is overdue on BAN1"]
    assert nj.on("2026-10-27").news("collection") == []
    nj.collect("remind")
    nj.collect("send-statement")
    assert len(nj.news("collection")) == 2


@pytest.mark.parametrize(
    ("tariff", "sent", "delivery", "earliest"),
    [
        # Two business days, across Columbus Day, and then five days.
        ("mosaic-nj", "2026-10-08", "mailed", "2026-10-18"),
        ("mosaic-ny", "2026-10-08", "served", "2026-10-13"),
        # Twenty days is Thanksgiving, and ten is a Saturday.
        ("cavalier-nj", "2026-11-06", "mailed", "2026-11-27"),
        ("cavalier-nj", "2026-10-07", "served", "2026-10-19"),
        # Three business days and five days is the eve of Veterans Day.
        ("twtelecom-mo", "2026-10-30", "mailed", "2026-11-09"),
        ("twtelecom-mo", "2026-10-04", "served", "2026-10-13"),
        ("twtelecom-mo", "2026-11-02", "served", "2026-11-02"),
        ("twtelecom-mo", "2026-11-05", "mailed", "2026-11-12"),
        ("mobius-ne", "2026-10-30", "served", "2026-10-30"),
    ],
)
def test_the_earliest_lawful_date(story, tariff, sent, delivery, earliest):
    carrier = story(tariff)
    carrier.company.voip_share(0)
    carrier.company.imports(carrier.company.call(60_000, "2026-08-15 12:00:00"))
    carrier.bill("2026-09-01")
    assert give_notice(carrier, sent, delivery)["earliest_on"] == earliest


def test_nebraska_waits_for_thirty_days_overdue(story):
    ne = story("mobius-ne")
    ne.bill("2026-09-01", "1000")
    with pytest.raises(Refusal, match="more than 30 days overdue"):
        give_notice(ne, "2026-10-29")


@pytest.mark.parametrize(
    ("tariff", "amount"), [("twtelecom-mo", "600.00"), ("mosaic-ny", "1000.00")]
)
def test_a_protected_disputed_amount_never_counts(story, tariff, amount):
    carrier = story(tariff)
    carrier.dispute(carrier.bill("2026-09-01", "1000"), "400")
    assert give_notice(carrier, "2026-10-05")["amount"] == amount


def test_the_notice_says_what_the_tariff_requires_and_payment_cancels_it(story):
    mo = story("twtelecom-mo")
    mo.bill("2026-09-01", "1000")
    disconnection = give_notice(mo, "2026-10-05")
    letter = face_of(mo.clerk.get(f"/api/v1/notices/{disconnection['letter']}/letter/").content)
    for text in (
        "Customer BAN1, account BAN1",
        "Billing address: 1 Example Way",
        "To discuss this notice",
        "on or after October 13, 2026, because $1,000.00 is overdue",
        "To avoid disconnection, pay",
    ):
        assert text in letter
    mo.pay("999")
    assert mo.fresh(disconnection)["status"] == "noticed"
    mo.pay("1", "2026-10-13")
    assert mo.last_notice()["subject"] == "The notice of disconnection is canceled"
    with pytest.raises(Refusal, match="status is “Canceled”"):
        mo.staff(disconnection, "disconnect")


def test_only_a_person_disconnects_and_only_on_a_lawful_day(story):
    mo = story("twtelecom-mo")
    mo.service("2026-01-01", monthly_price="300", piu=100, billed_through="2026-09-30")
    mo.bill("2026-09-01", "1000")
    disconnection = give_notice(mo, "2026-10-05")
    mo.staff(disconnection, "contact", note="Left a message.")
    for day, message in (
        ("2026-10-09", "earliest lawful date"),
        ("2026-10-16", "not allow it today"),
    ):
        with pytest.raises(Refusal, match=message):
            mo.on(day).staff(disconnection, "disconnect")
    assert mo.on("2026-10-20").fresh(disconnection)["status"] == "noticed"
    with mo.company.acting():
        _, token = people.create_token(
            member=people.create_program_member(role="owner"), name="Robot"
        )
    with pytest.raises(Refusal, match="Only a person"):
        mo.send(
            APIClient(headers={"Authorization": f"Bearer {token}"}),
            f"{disconnection['url']}disconnect/",
        )
    mo.staff(disconnection, "disconnect")
    with pytest.raises(Refusal, match="is disconnected"):
        mo.asr()

    with pytest.raises(Refusal, match=r"\$1,000.00 is still overdue"):
        mo.on("2026-10-27").staff(disconnection, "restore")
    mo.pay("1000")
    mo.staff(disconnection, "restore")
    # October is billed for 20 days before the disconnection and 5 after the restoration.
    # The installation is charged again.
    assert [str(line.amount) for line in mo.bill("2026-11-01").rows] == [
        "250.00",
        "300.00",
        "400.00",
        "15.00",
    ]


@pytest.mark.parametrize(("cost", "fee"), [(None, "25.00"), ("80", "80.00")])
def test_restoration_takes_its_fee_and_any_deposit(story, cost, fee):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    disconnection = give_notice(nj, "2026-10-05", "served")
    nj.on("2026-10-10").staff(disconnection, "disconnect")
    nj.pay("1000")
    nj.collect("request-deposit", kind="deposit", amount="500", reason="Before restoring")
    with pytest.raises(Refusal, match="has not been received"):
        nj.staff(disconnection, "restore", cost=cost)
    nj.staff(nj.listed("deposits/")[0], "receive", reference="DEP")
    assert nj.staff(disconnection, "restore", cost=cost)["status"] == "restored"
    assert nj.charges()[-1] == ("restoration", fee)
