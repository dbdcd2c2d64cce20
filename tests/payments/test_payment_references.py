"""A reference is unique for one payer, not for the whole carrier."""

import pytest

from payments.models import Payment
from tests.payments.helpers import allocations, lockbox
from tests.support.company import BAN
from tests.support.stories.base import Refusal

HEADER = "reference,ban,received_on,amount"


@pytest.fixture
def nj(story):
    nj = story("mosaic-nj")
    nj.company.add_account("BAN2")
    return nj


def test_two_customers_may_use_one_check_number(nj):
    first = nj.pay("100", reference="1001")
    second = nj.pay("100", reference="1001", ban="BAN2")
    assert nj.pay("100", reference="1001")["id"] == first["id"]
    assert nj.pay("100", reference="1001", ban="BAN2")["id"] == second["id"]
    with pytest.raises(Refusal, match=r"on record as \$100.00"):
        nj.pay("101", reference="1001", ban="BAN2")
    assert allocations(nj) == [("100.00", [(BAN, "100.00")]), ("100.00", [("BAN2", "100.00")])]
    with nj.company.acting():
        # Earlier releases stored every payment as the first one is.
        assert Payment.objects.get(pk=first["id"]).key == "1001"

    nj.staff(first, "void", reason="It was for 101")
    assert nj.pay("100", reference="1001", ban="BAN2")["id"] == second["id"]
    nj.pay("101", reference="1001")
    assert nj.books()["cash"] == "201.00"


def test_one_customers_accounts_are_one_payer(nj):
    nj.company.add_account("BAN3", name=nj.company.account.name)
    first = nj.pay("100", reference="1001")
    assert nj.pay("100", reference="1001", ban="BAN3")["id"] == first["id"]


def test_a_payment_is_still_known_once_it_is_applied_or_moved(nj):
    payment = nj.pay("100", reference="1001", memo="Thanks")
    assert nj.pay("100", reference="1001")["id"] == payment["id"]
    with pytest.raises(Refusal, match="name the payer of each one"):
        nj.pay("101", reference="1001")
    nj.staff(payment, "apply", to=BAN)
    assert nj.pay("100", reference="1001", memo="Thanks")["id"] == payment["id"]
    nj.staff(payment, "unapply")
    nj.staff(payment, "apply", to="BAN2")
    for ban in (BAN, "BAN2"):
        assert nj.pay("100", reference="1001", ban=ban)["id"] == payment["id"]
    nj.pay("70", reference="1001")
    assert nj.books()["cash"] == "170.00"


def test_payers_with_no_account_are_told_apart_by_name(nj):
    for name in ("Acme", "Zenith", "ACME, Inc."):
        nj.pay("100", reference="1001", memo="", payer=name)
    assert [payment["payer"] for payment in nj.listed("payments/")] == ["Acme", "Zenith"]


def test_a_spreadsheet_may_hold_two_customers_checks_of_one_number(nj):
    rows = (
        f"{HEADER},payer\n"
        f"7,{BAN},2026-08-30,10,\n7,BAN2,2026-08-31,20,\n7,{BAN},2026-08-30,5,\n"
        f"8,{BAN},2026-09-01,30,Acme\n8,BAN2,2026-09-01,30,Zenith\n"
    )
    nj.upload(rows)
    assert [(amount, parts[0][0]) for amount, parts in allocations(nj)] == [
        ("15.00", BAN),
        ("20.00", "BAN2"),
        ("30.00", BAN),
        ("30.00", "BAN2"),
    ]
    second_import = nj.upload(f"{rows}9,BAN2,2026-09-01,1,\n")
    assert (second_import["posted"], second_import["duplicate"]) == (1, 4)


def test_another_customers_check_in_a_lockbox_is_not_the_one_entered_by_hand(nj):
    nj.pay("100", "2026-08-25", reference="501")
    file = nj.upload(lockbox((10000, 501, "BAN2"), (10000, 501, BAN)))
    assert (file["posted"], file["duplicate"]) == (1, 1)
    nj.pay("100", "2026-08-26", reference="501", ban="BAN2")
    assert allocations(nj) == [("100.00", [(BAN, "100.00")]), ("100.00", [("BAN2", "100.00")])]


def test_two_lockbox_files_may_each_hold_a_similar_check_from_another_payer(nj):
    first = lockbox((10000, 501, BAN))
    second = lockbox((10000, 501, "BAN2")).replace("EXAMPLE LONGLINE", "ANOTHER LONGLINE")
    posted = [nj.upload(file)["posted"] for file in (first, second, f"{second}\r\n")]
    assert posted == [1, 1, 0]


def test_a_check_under_another_name_is_left_unapplied_as_a_possible_duplicate(nj):
    entered = nj.pay("100", "2026-08-25", reference="501", payer="Acme")
    nj.upload(lockbox((10000, 501, "")))
    assert nj.listed("payments/")[-1]["twin"] == entered["id"]


def test_load_tells_payers_apart_and_refuses_to_guess(nj):
    for _ in range(2):
        nj.load(payments=f"{HEADER}\n7,{BAN},2026-08-20,100\n7,BAN2,2026-08-20,100")
    assert nj.books()["cash"] == "200.00"
    with pytest.raises(Refusal, match=r"2 payments have the reference 7 .* Give the ban"):
        nj.load(payments="reference,returned_on\n7,2026-08-30")
    with pytest.raises(Refusal, match="Line 2 gives the same payment differently"):
        nj.load(payments=f"{HEADER}\n8,{BAN},2026-08-20,5\n8,,2026-08-20,5")
    nj.load(payments="reference,ban,returned_on\n7,BAN2,2026-08-30")
    assert [payment["status"] for payment in nj.listed("payments/")] == ["applied", "returned"]
    assert nj.books()["cash"] == "100.00"


def test_load_records_the_return_of_a_lockbox_check_once(nj):
    nj.upload(lockbox((10000, 501, BAN)))
    for _ in range(2):
        nj.load(payments=f"{HEADER},returned_on\n501,{BAN},2026-08-31,100,2026-09-01")
    assert [payment["status"] for payment in nj.listed("payments/")] == ["returned"]


def test_load_warns_when_a_corrected_ban_makes_a_second_payment(story):
    nj = story("mosaic-nj")
    nj.company.add_account("BAN2")
    rows = "reference,ban,received_on,amount\n1001,{},2026-08-20,10"
    assert nj.load(payments=rows.format("BAN1"))["warnings"] == []
    assert nj.load(payments=rows.format("BAN2"))["warnings"] == [
        "payments.csv: 2 payers each have a payment 1001 of $10.00, received on August 20, 2026. "
        "If there was only one, void the one on the wrong account."
    ]
