import pytest


@pytest.fixture
def ne(story):
    """August has 10,000 undetermined minutes at a PIU of 25: 7.75 and 270.00, due September 29.

    At a PIU of 50 they come to 15.50 and 180.00, which is 82.25 less.
    """
    ne = story("mobius-ne")
    ne.calls = lambda count, **cells: [
        ne.company.call(60_000, "2026-08-15 12:00:00", **cells) for _ in range(count)
    ]
    ne.own_calls = ne.calls(10, far="")
    ne.file = ne.company.imports(*ne.own_calls)
    return ne
