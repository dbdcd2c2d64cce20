"""Reads the payments in a bank's file or a spreadsheet. Nothing here uses the database."""

from pathlib import Path

from common.errors import Refused
from common.files import text
from common.files.reading import MAX_TABLE_BYTES, has_header
from payments.models import BankFile
from payments.readers import bai2, lockbox, spreadsheet
from payments.readers.parsed import MAX_PAYMENTS, ParsedBankFile


def read(path: Path) -> ParsedBankFile:
    """Detect the file's format and read its payments."""
    with text.open_text(path, wanted=lambda head: has_header(head, spreadsheet.COLUMNS)) as file:
        content = file.whole(limit=MAX_TABLE_BYTES)
    start = content.lstrip()
    if start.startswith("01,"):
        parsed = ParsedBankFile(BankFile.Format.BAI2)
        bai2.read(content, parsed)
    elif lockbox.HEADER.match(start):
        parsed = ParsedBankFile(BankFile.Format.LOCKBOX)
        lockbox.read(content, parsed)
    else:
        parsed = ParsedBankFile(BankFile.Format.TABLE)
        try:
            spreadsheet.read(path, parsed)
        except Refused as refusal:
            raise Refused(
                "The file is not BAI2 or lockbox, and could not be read as a spreadsheet: "
                f"{refusal}"
            ) from None
    # A spreadsheet's rows have yet to be joined, so this is the fewest payments that it can hold.
    refuse_too_many(len({payment.key for payment in parsed.payments}))
    return parsed


def refuse_too_many(payment_count: int) -> None:
    if payment_count > MAX_PAYMENTS:
        raise Refused(f"A file holds at most {MAX_PAYMENTS:,} payments. Split it.")
