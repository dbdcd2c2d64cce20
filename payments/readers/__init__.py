"""Reading the money that a bank's file or a spreadsheet says has come in."""

from pathlib import Path

from common.errors import Refused
from common.files import text
from common.files.reading import MAX_TABLE_BYTES, has_header
from payments.models import BankFile
from payments.readers import bai2, lockbox, table
from payments.readers.found import MAX_PAYMENTS, Found


def read(path: Path) -> Found:
    with text.opened(path, wanted=lambda head: has_header(head, table.COLUMNS)) as opened:
        whole = opened.whole(limit=MAX_TABLE_BYTES)
    start = whole.lstrip()
    if start.startswith("01,"):
        found = Found(BankFile.Format.BAI2)
        bai2.read(whole, found)
    elif lockbox.HEADER.match(start):
        found = Found(BankFile.Format.LOCKBOX)
        lockbox.read(whole, found)
    else:
        found = Found(BankFile.Format.TABLE)
        try:
            table.read(path, found)
        except Refused as refusal:
            raise Refused(f"It is not BAI2 or lockbox. As a spreadsheet: {refusal}") from None
    # A spreadsheet's rows have yet to be joined, so this is the fewest payments that it can hold.
    refuse_too_many(len({receipt.key for receipt in found.receipts}))
    return found


def refuse_too_many(payments: int) -> None:
    if payments > MAX_PAYMENTS:
        raise Refused(f"A file holds at most {MAX_PAYMENTS:,} payments. Split it.")
