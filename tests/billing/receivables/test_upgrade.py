"""An earlier release's wrong balances are corrected on the next draft, and nothing is rewritten.

released/4 is a backup of three bills, for May to July 2026, with one fault on each account:

CLAIM    A payment to the BAN paid off a disputed 400.00, so the next invoice bore a 6.00 fee.
HAND     360.00 was credited by hand, and then its call file was withdrawn.
ONCE     A claim was granted and then corrected. That release got this right.
OPENING  A payment names the later of two opening balances.
STUB     The whole stub was paid on time under the second invoice's number, and bore a 15.00 fee.
TAX      An invoice went out with a tax that had been deleted and added again.
TWICE    A claim for 82.25 was granted after its correction had been billed.
WRITTEN  300.00 was written off, and then its charge was withdrawn.
"""

import json

import psycopg
import pytest

from meetpoint.runtime.postgres import embedded_postgres
from tests.e2e.test_upgrade import RELEASED
from tests.support.installed import Installed

BILL_AUGUST = ("bill", "example", "--period", "2026-08", "--bill-date", "2026-08-20", "--json")


def query(database, sql):
    return database.execute(sql).fetchall()


@pytest.mark.needs_server
def test_wrong_fees_and_credits_are_corrected_on_lines_that_say_why(tmp_path):
    installed = Installed(tmp_path / "home")
    installed.run("restore", RELEASED / "4" / "backup.zip")
    with (
        embedded_postgres(installed.home) as url,
        psycopg.connect(url.replace("meetpoint@", "postgres@"), autocommit=True) as database,
    ):
        postings_sql = "SELECT * FROM billing_posting ORDER BY id"
        before = query(database, postings_sql)
        result = json.loads(installed.attempt("verify", "example", "--json").stdout)
        assert result["problems"] == ["TAX: $10.00 is billed for “tax 1”, which is not on record."]
        assert "HAND: its next invoice will correct earlier ones by $360.00." in result["notes"]

        # The job that the upgrade left has taken the payment off the disputed amount.
        assert query(database, "SELECT status FROM carriers_job WHERE kind = 'reapply_money'") == [
            ("done",)
        ]
        drafts = installed.run(*BILL_AUGUST)["invoices"]
        assert {
            draft["ban"]: [(line["description"], line["amount"]) for line in draft["lines"]]
            for draft in drafts
        } == {
            "CLAIM": [("Late fee on Invoice 9901-000009, corrected", "-6.00")],
            "HAND": [("Taken back from Credit 1, to Invoice 9901-000002", "360.00")],
            "OPENING": [],
            "STUB": [("Late fee on Invoice 9901-000005, corrected", "-15.00")],
            "TAX": [("Excise, billed in error", "-10.00"), ("Excise", "10.00")],
            "TWICE": [("Taken back from Credit on claim TWICE, to Invoice 9901-000007", "82.25")],
            "WRITTEN": [("Taken back from Write-off 2", "300.00")],
        }
        assert query(database, postings_sql) == before

        issued = installed.run(*BILL_AUGUST, "--issue")["invoices"]
        owing = {
            invoice["ban"]: invoice["balance_due"]
            for invoice in issued
            if invoice["balance_due"] != "0.00"
        }
        assert owing == {"CLAIM": "400.00", "OPENING": "100.00"}
        assert installed.run("verify", "example", "--json")["problems"] == []
        assert query(
            database,
            "SELECT debt.reference FROM billing_application JOIN billing_ledgerentry debt "
            "ON debt.id = debt_id WHERE debt.kind = 'opening'",
        ) == [("OLD-2",)]
