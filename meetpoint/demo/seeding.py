"""Setting up the demo. Each step can be repeated, so an interrupted start finishes on the next."""

import io
import sys
from datetime import date
from multiprocessing import get_context

import django
from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.db import transaction

from billing.invoicing import runs
from billing.models import BillRun
from carriers.jobs import services as jobs
from carriers.models import Carrier, EndOffice, Job, Membership, User, VoipShare
from carriers.services import carriers
from carriers.users import people
from common.dates import add_months, period_of, period_text
from common.errors import Refused
from common.tenancy import tenant_transaction
from customers.models import Account, Factor
from customers.services.accounts import save_account, save_factor
from meetpoint.demo import cast, filings, mistakes, money, office, orders, reports, switch, traffic
from tariffs.services.tariffs import copy_template
from usage.models import UsageFile
from usage.services.importing import receive_file

ACTOR = "demo"
BILLED_MONTHS = 3
LATE_CARRIER = "turnpike"


def prepare() -> str:
    """Returns what to tell the visitor."""
    real = User.objects.filter(is_operator=True).exists() or Carrier.objects.filter(is_demo=False)
    if real:
        raise Refused(
            "This database holds a real installation, and the demo's sign-ins are public. "
            "Run the demo with another MEETPOINT_HOME, and without DATABASE_URL."
        )
    # The sign-ins come last, so they mark a finished demo.
    if not User.objects.filter(email=cast.SIGN_INS[-1].email).exists():
        print("Billing the demo's carriers. This takes half a minute, once.", file=sys.stderr)
        # Most of the time goes on PDFs, which use one core each.
        with get_context("spawn").Pool(len(cast.CARRIERS), initializer=django.setup) as pool:
            pool.starmap(_seed, cast.CARRIERS.items(), chunksize=1)
        _add_sign_ins()
    lines = [f"  {each.label:<22}{each.email}" for each in cast.SIGN_INS]
    return "\n".join(
        [
            "",
            f"Sign in with the password {cast.PASSWORD}",
            *lines,
            f"No mail is sent. It is saved in {settings.MAIL_FOLDER}",
            "",
        ]
    )


def _seed(slug: str, company: cast.Company) -> None:
    carrier = Carrier.objects.filter(slug=slug).first() or _set_up(slug, company)
    first = _first_period(carrier)
    late: list[str] = []
    for month in range(BILLED_MONTHS):
        period = add_months(first, month)
        calls = traffic.month_of_calls(slug, period)
        # The end of the second month comes with the third, so that one invoice shows a correction.
        on_time = len(calls) - (len(calls) // 30 if (slug, month) == (LATE_CARRIER, 1) else 0)
        if (slug, month) == (orders.STRANGER_AT, BILLED_MONTHS - 1):
            late += traffic.as_if_from(orders.STRANGER, calls[::40])
        _import(carrier, f"calls-{period_text(period)}.csv", [*late, *calls[:on_time]])
        late = calls[on_time:]
        if slug == reports.CARRIER and month == BILLED_MONTHS - 1:
            with tenant_transaction(carrier.scope(ACTOR)):
                reports.finish_an_audit(first_period=first, last_period=add_months(period, -1))
        _bill(carrier, period)
        if (slug, month) == (mistakes.CARRIER, 0):
            _make_mistakes(carrier, period)
        with tenant_transaction(carrier.scope(ACTOR)):
            money.pay_month(slug, period, month)
    if slug == reports.CARRIER:
        with tenant_transaction(carrier.scope(ACTOR)):
            reports.leave_two_for_review(carrier.today())
    with tenant_transaction(carrier.scope(ACTOR)):
        orders.place_orders(slug, carrier.today())
        money.leave_work(slug, carrier.today())
        mistakes.leave_work(slug, first, carrier.today())
    if slug == switch.CARRIER:
        with tenant_transaction(carrier.scope(ACTOR)):
            switch.set_up(add_months(first, BILLED_MONTHS))
    with tenant_transaction(carrier.scope(ACTOR)):
        office.set_up(carrier.today())
    _run_jobs(carrier)


def _make_mistakes(carrier: Carrier, period: date) -> None:
    with tenant_transaction(carrier.scope(ACTOR)):
        mistakes.void_and_rebill(period)
    _run_jobs(carrier, "bill_run")
    with tenant_transaction(carrier.scope(ACTOR)):
        mistakes.credit_and_withdraw(period)


def _first_period(carrier: Carrier) -> date:
    # The month just ended is left for the visitor.
    return add_months(period_of(carrier.today()), -BILLED_MONTHS - 1)


def _set_up(slug: str, company: cast.Company) -> Carrier:
    carrier = Carrier(
        slug=slug,
        name=company.name,
        ocn=company.ocn,
        remit_to=company.remit_to,
        billing_email=f"billing@{slug}.example",
        billing_phone="800-555-0100",
        time_zone=company.territories[0].time_zone,
        is_demo=True,
    )
    with transaction.atomic():
        carriers.create_carrier(carrier=carrier, actor=ACTOR)
        with tenant_transaction(carrier.scope(ACTOR)):
            copy_template(code="interstate-example")
            for territory in company.territories:
                _add_territory(territory, _first_period(carrier))
            orders.add_services(slug, _first_period(carrier))
            money.set_up(slug, _first_period(carrier))
            if slug == reports.CARRIER:
                reports.add_contract(_first_period(carrier))
            if slug == filings.CARRIER:
                today = carrier.today()
                filings.set_up(billed_period=add_months(period_of(today), -2), today=today)
    return carrier


def _add_territory(territory: cast.Territory, factors_from: date) -> None:
    state = territory.state
    copy_template(code=territory.tariff)
    if territory.voip_share:
        carriers.save_voip_share(record=VoipShare(state=state, percent=territory.voip_share))
    for each in territory.offices:
        carriers.save_end_office(
            record=EndOffice(
                clli=each.clli,
                state=state,
                time_zone=territory.time_zone,
                v=each.position[0],
                h=each.position[1],
                tandem_clli=f"EXMP{state}XA{1 if each.owns_tandem else 2}1T",
                tandem_v=territory.tandem[0],
                tandem_h=territory.tandem[1],
                tandem_owner="own" if each.owns_tandem else "other",
                billing_percent=each.billing_percent,
                npa_nxx=[each.npa_nxx],
            )
        )
    for key in territory.customers:
        customer = cast.CUSTOMERS[key]
        account = Account(
            ban=cast.ban(territory, key),
            name=customer.name,
            acna=customer.acna,
            cics=[customer.cic],
            state=state,
            email=f"payables@{key}.example",
            invoice_copies=[f"bill-audit@{key}.example"] if key == cast.SIGNED_IN_CUSTOMER else [],
            address=customer.address,
        )
        save_account(record=account)
        for factor, direction, call_type, percent in customer.factors:
            if factor != "pvu" or territory.voip_share:
                save_factor(
                    record=Factor(
                        account=account,
                        factor=factor,
                        direction=direction,
                        call_type=call_type,
                        from_period=factors_from,
                        percent=percent,
                    )
                )


def _import(carrier: Carrier, name: str, calls: list[str]) -> None:
    content = traffic.as_file(calls)
    with tenant_transaction(carrier.scope(ACTOR)):
        if not UsageFile.objects.filter(name=name).exists():
            receive_file(content=io.BytesIO(content), name=name, size=len(content))
    _run_jobs(carrier, "import_usage")


def _bill(carrier: Carrier, period: date) -> None:
    with tenant_transaction(carrier.scope(ACTOR)):
        if not BillRun.objects.filter(period=period).exists():
            runs.start_run(period=period, bill_date=add_months(period, 1), issue=True)
    _run_jobs(carrier, "bill_run")


def _run_jobs(carrier: Carrier, kind: str = "") -> None:
    with tenant_transaction(carrier.scope(ACTOR)):
        waiting = Job.objects.filter(status__in=Job.UNFINISHED, kind__startswith=kind)
        ids = sorted(waiting.values_list("pk", flat=True))
    for job_id in ids:
        job = jobs.run(carrier=carrier, job_id=job_id)
        if job and job.error:
            raise Refused(f"{job}: {job.error}")


def _add_sign_ins() -> None:
    hashed = make_password(cast.PASSWORD)
    with transaction.atomic():
        for sign_in in cast.SIGN_INS:
            user = people.create_user(email=sign_in.email, password=None, kind=User.Kind.DEMO)
            # Hashed once for all five, as each hash takes a third of a second.
            User.objects.filter(pk=user.pk).update(password=hashed)
            for slug, role in sign_in.roles.items():
                territories = cast.CARRIERS[slug].territories if role == "customer" else ()
                bans = [cast.ban(each, cast.SIGNED_IN_CUSTOMER) for each in territories]
                with tenant_transaction(carriers.find_carrier(slug).scope(ACTOR)):
                    Membership.objects.create(user=user, email=user.email, role=role, bans=bans)
