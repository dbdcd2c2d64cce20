"""Builds bank files of our own making, and reads back where their payments went."""


def bai2(*details, currency="USD", status=1, day="260901", total=None):
    """Return a BAI2 file with these detail records. `total` overrides their total in cents."""
    if total is None:
        total = sum(int(record.split(",")[2]) for record in details if record.startswith("16,"))
    # The summaries in the account header come to -200 cents, and count toward the control total.
    control_total = total - 200
    return "\n".join(
        [
            f"01,BANK,9901,{day},0700,1,,,2/",
            f"02,9901,BANK,{status},{day},,,2/",
            f"03,00123,{currency},015,-300,,,/",
            "88,040,-400,,,100/",
            "88,500,2,D,2,0,300,1,200/",
            *details,
            f"49,{control_total},9/",
            f"98,{control_total},1,11/",
            f"99,{control_total},1,13/",
        ]
    )


def lockbox(*checks, day="260901"):
    """Return a lockbox file with one batch. Each check is its cents, its number and its memo."""
    records = [f"100EXAMPLEBNK0099999999{day}1800", f"50010001234567{day}"]
    for item, (cents, number, memo) in enumerate(checks, 1):
        records += [
            f"6001{item:03}{cents:010}{'0' * 19}{number:010}082826{'EXAMPLE LONGLINE':30}US",
            f"4001{item:03}6019{memo}",
        ]
    total = sum(cents for cents, _, _ in checks)
    return "\r\n".join([*records, f"70010001234567{day}{len(checks):03}{total:010}", "9000009"])


def allocations(carrier):
    """Return each payment's amount, with the BAN and amount of each of its allocations."""
    return [
        (payment["amount"], [(part["ban"], part["amount"]) for part in payment["parts"]])
        for payment in carrier.listed("payments/")
        if payment["status"] != "void"
    ]
