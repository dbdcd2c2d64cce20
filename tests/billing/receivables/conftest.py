import pytest

from tests.billing.receivables.helpers import august_calls


@pytest.fixture
def ne(story):
    """Return a Nebraska carrier with 10,000 undetermined minutes in August, at a PIU of 25.

    They come to 7.75 interstate and 270.00 intrastate, due on September 29. At a PIU of 50 they
    come to 15.50 and 180.00, which is 82.25 less.
    """
    ne = story("mobius-ne")
    ne.original_calls = august_calls(ne, 10, far="")
    ne.file = ne.company.imports(*ne.original_calls)
    return ne
