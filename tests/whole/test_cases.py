"""Worked bills, through the commands. Their figures come from a separate calculation.

They run in this process, for speed. test_commands.py starts the real one.
"""

import json
from collections import Counter, defaultdict
from decimal import Decimal
from pathlib import Path

import pytest

from meetpoint.cli import books
from meetpoint.cli.arguments import parser
from tests.installed import CASES
from tests.received import face_of

LINE_KEY = ("end_office", "direction", "call_type", "routing", "jurisdiction", "element")


def charged(lines):
    return Counter(
        (*map(line.get, LINE_KEY), *(Decimal(line[n]) for n in ("quantity", "rate", "amount")))
        for line in lines
        if line["kind"] == "usage" and Decimal(line["amount"])
    )


def check_invoice(got, expected):
    for name in ("due_date", "total", "balance_due"):
        assert got[name] == expected[name]
    by_kind = defaultdict(Decimal)
    for line in got["lines"]:
        by_kind[line["kind"]] += Decimal(line["amount"])
    for kind in {*by_kind, *expected["by_kind"]}:
        assert by_kind[kind] == Decimal(expected["by_kind"].get(kind, 0))
    assert charged(got["lines"]) == charged(expected["lines"])
    face = face_of(Path(got["pdf"]).read_bytes())
    assert f"${abs(Decimal(expected['balance_due'])):,}" in face


@pytest.mark.parametrize("case", sorted(path.parent.name for path in CASES.glob("*/case.json")))
def test_worked_bill(case, db, capsys, monkeypatch):
    monkeypatch.chdir(CASES / case)
    for step in json.loads(Path("case.json").read_text())["steps"]:
        assert books.run(parser().parse_args(step["run"])) == 0
        printed, expected = capsys.readouterr().out, step.get("expect", {})
        if "invoices" in expected:
            invoices = {invoice["ban"]: invoice for invoice in json.loads(printed)["invoices"]}
            assert list(invoices) == [invoice["ban"] for invoice in expected["invoices"]]
            for invoice in expected["invoices"]:
                check_invoice(invoices[invoice["ban"]], invoice)
        elif expected:
            assert json.loads(printed) == expected
