"""Programs written against a release import these from here."""

from customers.services.accounts import (
    delete_account,
    refuse_unknown_bans,
    save_account,
    save_factor,
    whole_codes,
)

__all__ = ["delete_account", "refuse_unknown_bans", "save_account", "save_factor", "whole_codes"]
