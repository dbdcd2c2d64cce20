"""The commands that import and print a tariff. Their modules are loaded only when they run."""

from argparse import Namespace

from django.core.files import File

from carriers.models import Carrier
from common.errors import Refused
from common.money import counted
from common.tenancy import tenant_transaction
from common.web.links import absolute_url
from meetpoint.cli.terminal import ACTOR, print_json, run_job, warn
from tariffs.models import TariffImport
from tariffs.services.tariffs import find_tariff


def import_tariff(carrier: Carrier, arguments: Namespace) -> int:
    from tariffs.services import import_report, imports

    with arguments.file.open("rb") as file, tenant_transaction(carrier.scope(ACTOR)):
        record = imports.start_import(
            file=File(file), code=arguments.code, state=arguments.state or ""
        )
        job = record.job
    if error := run_job(carrier, job):
        raise Refused(error)
    with tenant_transaction(carrier.scope(ACTOR)):
        record = TariffImport.objects.get(pk=record.pk)
        report = import_report.build_report(record, carrier.today())
        if arguments.accept:
            imports.accept_import(record=record)
        url = absolute_url(record.get_absolute_url())
    if arguments.json:
        print_json(report)
        return 0
    for warning in report["warnings"]:
        warn(warning)
    print(
        f"Read {counted(len(report['pages']), 'page')} and {counted(len(report['rates']), 'rate')}."
    )
    print("The tariff is on file." if arguments.accept else f"Review the draft at {url}")
    return 0


def tariff_pdf(carrier: Carrier, arguments: Namespace) -> int:
    from tariffs.printing import documents

    with tenant_transaction(carrier.scope(ACTOR)):
        tariff = find_tariff(arguments.tariff)
        pdf = documents.render_tariff_pdf(tariff, arguments.as_of or carrier.today())
    arguments.out.write_bytes(pdf)
    print(f"Wrote {tariff} to {arguments.out}.")
    return 0
