"""An occasion is stored as text such as "dispute 12", so its spelling must never change."""

import pytest

from billing.occasions import Occasion, OccasionKind, is_occasion_of, record_id_of

STORED_WORDS = [
    "adjustment",
    "credit",
    "debt",
    "deposit",
    "disconnection",
    "dispute",
    "hold",
    "order",
    "payment",
    "tax",
]


@pytest.mark.parametrize("word", STORED_WORDS)
def test_an_occasion_is_written_and_read_back_as_it_is_stored(word):
    occasion = Occasion(OccasionKind(word), 12)
    assert str(occasion) == f"{word} 12"
    assert Occasion.parse(f"{word} 12") == occasion


@pytest.mark.parametrize(
    "stored",
    [
        "",
        "dispute",
        "dispute ",
        "dispute twelve",
        "dispute -12",
        "dispute 1.5",
        "Dispute 12",
        "dispute  12",
        "invoice 12",
        "tax 3 2026-08-01",
        "refund of payment 12",
    ],
)
def test_text_that_names_no_record_is_not_an_occasion(stored):
    assert Occasion.parse(stored) is None
    assert not is_occasion_of(stored, *OccasionKind)


def test_a_prefix_matches_only_its_own_kind():
    for kind in OccasionKind:
        stored = str(Occasion(kind, 1))
        assert [other for other in OccasionKind if stored.startswith(other.prefix)] == [kind]


def test_an_occasion_can_be_checked_against_several_kinds():
    assert is_occasion_of("hold 7", OccasionKind.CREDIT, OccasionKind.HOLD)
    assert not is_occasion_of("debt 7", OccasionKind.CREDIT, OccasionKind.HOLD)


def test_the_record_id_is_returned_for_the_expected_kind():
    assert record_id_of("debt 42", OccasionKind.DEBT) == 42


@pytest.mark.parametrize("stored", ["deposit 42", "debt", ""])
def test_asking_for_the_record_id_of_another_kind_is_an_error(stored):
    with pytest.raises(ValueError, match="does not name a debt"):
        record_id_of(stored, OccasionKind.DEBT)
