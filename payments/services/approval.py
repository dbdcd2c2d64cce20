"""The approval rule under its released names. It lives in billing, which needs it too."""

from billing.receivables.approval_limit import GIVEN, is_needed, refuse_unless_second

__all__ = ["GIVEN", "is_needed", "refuse_unless_second"]
