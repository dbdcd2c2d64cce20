from tests.money.conftest import story

__all__ = ["story"]
