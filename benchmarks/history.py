"""Bills and pays a carrier's earlier months, without their PDFs: python -m benchmarks.history N"""

import sys
from datetime import date

from common.dates import add_months
from meetpoint.runtime.installation import installation

MONTH = date(2026, 9, 1)
SERVICES_PER_ACCOUNT = 5


def add_services_and_a_tax(since: date) -> None:
    from billing.inventory import circuits
    from billing.models import Service, Tax
    from customers.models import Account

    Tax.objects.create(
        name="Example levy", state="NE", percent=2, charges=["usage", "recurring"], first_day=since
    )
    for account in Account.objects.all():
        for number in range(SERVICES_PER_ACCOUNT):
            service = Service(
                account=account,
                reference=f"{account.ban}-{number}",
                element="entrance_facility_ds1",
                piu=100,
                start_date=since,
            )
            circuits.save_service(record=service)


def main(months: int) -> None:
    # These modules can be imported only after Django is set up.
    from billing.invoicing import runs
    from billing.models import Invoice
    from carriers.jobs import services as jobs
    from carriers.models import Job
    from carriers.services import carriers
    from common.tenancy import tenant_transaction
    from payments.services import receipts

    carrier = carriers.find_carrier("bench")
    with tenant_transaction(carrier.scope("the benchmark")):
        add_services_and_a_tax(since=add_months(MONTH, -months))
    for months_ago in range(months, 0, -1):
        period = add_months(MONTH, -months_ago)
        day = add_months(period, 1)
        with tenant_transaction(carrier.scope("the benchmark")):
            run = runs.start_run(period=period, bill_date=day, issue=True)
        jobs.run(carrier=carrier, job_id=run.job_id or 0)
        with tenant_transaction(carrier.scope("the benchmark")):
            Job.objects.filter(kind="deliver_invoice").update(status=Job.Status.DONE)
            for number, total in Invoice.objects.filter(run=run).values_list("number", "total"):
                receipts.enter_payment(
                    reference=number, invoice=number, amount=total, received_on=day, today=day
                )


if __name__ == "__main__":
    with installation():
        main(int(sys.argv[1]))
