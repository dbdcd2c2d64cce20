"""The processes that `benchmarks.long_invoice` runs: `fill SHAPE LINES`, and `print FILE`."""

import sys
from pathlib import Path

from meetpoint.runtime.installation import installation


def main(step: str, arguments: list[str]) -> None:
    # These modules can be imported only after Django is set up.
    from benchmarks.invoice_lines import fill_invoice
    from billing.invoicing import documents
    from billing.models import Invoice
    from carriers.services import carriers
    from common.tenancy import tenant_transaction

    with tenant_transaction(carriers.find_carrier("bench").scope("the benchmark")):
        invoice = Invoice.objects.get()
        if step == "fill":
            shape, lines = arguments
            fill_invoice(invoice, [shape] * int(lines))
        else:
            Path(arguments[0]).write_bytes(documents.as_pdf(invoice))


if __name__ == "__main__":
    with installation():
        main(sys.argv[1], sys.argv[2:])
