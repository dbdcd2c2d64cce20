import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal


def request_deposit(carrier, amount, kind="deposit", **fields):
    carrier.collect(
        "request-deposit", kind=kind, amount=amount, reason="No credit record", **fields
    )
    return carrier.listed("deposits/", carrier.customer)[-1]


def receive_deposit(carrier, amount, **fields):
    """Request a deposit and record its receipt."""
    return carrier.staff(
        request_deposit(carrier, amount, **fields), "receive", reference=f"DEP{amount}"
    )


def test_the_cap_comes_from_actual_billing(story):
    nj = story("cavalier-nj")
    nj.service("2026-08-01")
    for month, minutes in (("07", 1000), ("08", 2000)):
        calls = (
            nj.company.call(60_000, f"2026-{month}-15 12:00:00") for _ in range(minutes // 1000)
        )
        nj.company.imports(*calls)
        nj.company.bill(f"2026-{month}")
    # Usage was 6.16 and 12.33, and the service is 225 a month.
    with pytest.raises(Refusal, match=r"at most \$468.50.* 2 × \(\$9.25 of usage"):
        request_deposit(nj, "468.51")
    request_deposit(nj, "400")
    with pytest.raises(Refusal, match=r"at most \$68.50"):
        request_deposit(nj, "69")
    assert "Please send $400.00" in nj.last_notice()["text"]


def test_an_advance_may_add_the_installation_and_goes_on_the_account(story):
    nj = story("cavalier-nj")
    nj.asr()
    with pytest.raises(Refusal, match=r"at most \$1,250.00"):
        request_deposit(nj, "1251", "advance", estimate="100")
    assert receive_deposit(nj, "1250", kind="advance", estimate="100")["status"] == "closed"
    assert nj.open == ["-1250.00"]


def test_each_tariff_has_its_own_limit(story):
    mo = story("twtelecom-mo")
    mo.service("2026-09-01", monthly_price="100", term_months=36)
    with pytest.raises(Refusal, match=r"at most \$1,800.00"):
        request_deposit(mo, "1801")
    with pytest.raises(Refusal, match="only before restoring"):
        request_deposit(story("mosaic-nj", slug="nj"), "1")
    ne = story("mobius-ne", slug="ne")
    assert request_deposit(ne, "1000000")["status"] == "requested"


def test_without_the_later_settings_actual_usage_counts_and_no_advance_is_taken(story):
    mo = story("twtelecom-mo")
    mo.company.restate_term("deposit", "2026-08-01", cap_months=2)
    mo.bill("2026-09-01", "100")
    with pytest.raises(Refusal, match="its actual usage counts"):
        request_deposit(mo, "500", estimate="1000")
    with pytest.raises(Refusal, match="provides for no advance payment"):
        request_deposit(mo, "1", "advance")


def test_a_deposit_is_a_liability_that_earns_interest_on_each_anniversary(story):
    mo = story("twtelecom-mo")
    mo.load(deposits=f"reference,ban,received_on,amount\nD1,{BAN},2025-10-02,1269.50")
    assert mo.bill("2026-10-01", "200").total == 200
    assert mo.fees("2026-11-01", "credit") == [("2025-10-02", "-114.26")]
    assert mo.fees("2026-12-01", "credit") == []
    assert mo.books()["deposits_held"] == "-1269.50"
    assert mo.books()["deposit_interest"] == "114.26"


def test_interest_that_another_system_paid_is_not_paid_again(story):
    mo = story("twtelecom-mo")
    header = "reference,ban,received_on,amount,interest_paid_through"
    mo.load(deposits=f"{header}\nD1,{BAN},2023-03-01,100,2025-03-01")
    # March 1 was paid for, which leaves 364 days of 365.
    assert mo.fees("2026-09-01", "credit") == [("2025-03-02", "-8.98")]


def load_deposit(carrier, paid_through):
    header = "reference,ban,received_on,amount,interest_paid_through"
    carrier.load(deposits=f"{header}\nD1,{BAN},2024-07-01,10000,{paid_through}")


def interest_lines(invoice):
    return [(line.description.partition(", ")[2], str(line.amount)) for line in invoice.rows]


def test_interest_starts_the_day_after_it_was_paid_through(story):
    mo = story("twtelecom-mo")
    load_deposit(mo, "2025-12-31")
    # The interest is 181/365 of 900.
    assert interest_lines(mo.bill("2026-09-01")) == [
        ("which was paid separately through December 31, 2025", "-446.30")
    ]
    assert mo.fees("2026-10-01", "credit") == []


def test_interest_is_corrected_when_the_day_it_was_paid_through_changes(story):
    mo = story("twtelecom-mo")
    reason = "corrected because it was paid separately through"
    load_deposit(mo, "")
    assert interest_lines(mo.bill("2026-09-01")) == [("", "-900.00"), ("", "-900.00")]
    load_deposit(mo, "2025-12-31")
    assert interest_lines(mo.bill("2026-10-01")) == [
        (f"{reason} December 31, 2025", "900.00"),
        (f"{reason} December 31, 2025", "453.70"),
    ]
    load_deposit(mo, "2025-06-30")
    assert interest_lines(mo.bill("2026-11-01")) == [(f"{reason} June 30, 2025", "-453.70")]
    assert mo.fees("2026-12-01", "credit") == []
    assert mo.books()["deposit_interest"] == "900.00"


def test_a_whole_year_that_an_earlier_release_credited_is_corrected(story):
    mo = story("twtelecom-mo")
    # This gives the line that such a release issued for any day within the year.
    load_deposit(mo, "2025-06-30")
    assert mo.fees("2026-09-01", "credit") == [("2025-07-01", "-900.00")]
    load_deposit(mo, "2025-12-31")
    assert interest_lines(mo.bill("2026-10-01")) == [
        ("corrected because it was paid separately through December 31, 2025", "453.70")
    ]


def test_a_deposit_pays_arrears_then_the_final_bill_and_the_rest_is_refunded_in_time(story):
    mo = story("twtelecom-mo")
    deposit = receive_deposit(mo, "730", estimate="500")
    mo.dispute(mo.bill("2026-09-01", "465"), "100")
    with pytest.raises(Refusal, match="Nothing undisputed is overdue"):
        mo.staff(deposit, "apply")
    assert mo.on("2026-10-11").staff(deposit, "apply")["held"] == "365.00"
    mo.staff(mo.confirmed("disconnect", "2026-11-20"), "complete")
    # The interest is 9% a year, on 730 for 40 days and on 365 for another 40.
    final = mo.bill("2026-12-01", "50")
    assert [str(line.amount) for line in final.rows] == ["50.00", "-10.80", "5.48"]
    assert mo.fresh(deposit)["refund_by"] == "2026-12-22"
    with pytest.raises(Refusal, match=r"Apply \$44.68 of it to the final bill first"):
        mo.staff(deposit, "refund")
    mo.staff(deposit, "apply")
    assert mo.staff(deposit, "refund")["status"] == "closed"
    assert (mo.open, mo.books()["cash"]) == (["100.00"], "409.68")
    assert mo.staff(deposit, "undo", reason="Not sent")["held"] == "320.32"


@pytest.mark.parametrize(
    ("paid", "next_review"), [("2026-10-01", None), ("2026-10-02", "2028-09-01")]
)
def test_a_year_of_prompt_payment_releases_a_deposit(story, paid, next_review):
    nj = story("cavalier-nj")
    deposit = receive_deposit(nj, "100", estimate="50")
    nj.bill("2026-09-01", "40")
    nj.pay("40", paid)
    with pytest.raises(Refusal, match="No review is due until September 1, 2027"):
        nj.staff(deposit, "review")
    deposit = nj.on("2027-09-01").staff(deposit, "review")
    assert deposit["review_on"] == next_review
    is_released = next_review is None
    assert bool(deposit["refund_by"]) == is_released


def test_a_deposit_whose_check_bounces_is_not_held(story):
    ne = story("mobius-ne")
    payment = ne.pay("600", memo="Security")
    deposit = ne.staff(request_deposit(ne, "500"), "receive", payment=payment["id"])
    assert ne.books() == {"cash": "600.00", "unapplied_cash": "-100.00", "deposits_held": "-500.00"}
    ne.staff(payment, "return", returned_on="2026-09-01")
    assert (ne.fresh(deposit)["status"], ne.books()) == ("requested", {})


def test_cavalier_2_6_3_allows_more_for_projected_usage_or_poor_credit(story):
    nj = story("cavalier-nj")
    nj.bill("2026-09-01", "1")
    with pytest.raises(Refusal, match=r"at most \$2,000.00.*poor credit"):
        request_deposit(nj, "2001", estimate="1000")
    assert request_deposit(nj, "2000", estimate="1000")["amount"] == "2000.00"
    assert request_deposit(nj, "9000", has_poor_credit=True)["amount"] == "9000.00"


def test_new_jersey_2_10_3_b_takes_an_orders_one_time_charges_in_advance(story):
    nj = story("mosaic-nj")
    nj.asr(element="trunks", routing="direct", quantity=2)
    # The order costs $60, and each trunk $115.
    with pytest.raises(Refusal, match=r"at most \$290.00"):
        request_deposit(nj, "291", "advance")
    receive_deposit(nj, "290", kind="advance")
    assert nj.open == ["-290.00"]


def test_new_york_2_12_2_a_takes_no_deposit_from_a_good_payer(story):
    ny = story("mosaic-ny")
    ny.pay("100", "2026-09-10", ny.bill("2026-09-01", "100"))
    with pytest.raises(Refusal, match="has never paid late"):
        request_deposit(ny.on("2026-10-05"), "100")
    assert request_deposit(ny, "100", has_poor_credit=True)["status"] == "requested"
    ny.bill("2026-10-05", "100")
    assert request_deposit(ny.on("2026-11-10"), "100")["status"] == "requested"


def test_missouri_2_5_3_takes_a_deposit_and_an_advance_but_only_before_service(story):
    mo = story("twtelecom-mo")
    mo.bill("2026-09-01", "100")
    with pytest.raises(Refusal, match="only before a service is provided"):
        request_deposit(mo, "100", estimate="100")
    mo.asr(element="trunks", routing="direct")
    assert request_deposit(mo, "200", estimate="100")["status"] == "requested"
    assert request_deposit(mo, "500", "advance")["status"] == "requested"
