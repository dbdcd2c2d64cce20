from tests.support.company import BAN


def test_load_warns_of_a_payment_dated_in_the_future_and_loads_it(story):
    nj = story("mosaic-nj")
    rows = f"reference,ban,received_on,amount\nA,{BAN},01/09/2026,10\nB,{BAN},13/09/2026,20"
    assert nj.load(payments=rows)["warnings"] == [
        "payments.csv, line 3: received_on is September 13, 2026, which is in the future. "
        "The payment was loaded anyway."
    ]
    assert nj.books()["cash"] == "30.00"
