"""Provides a carrier that a test can drive through the product's own services."""

import csv
import io
from datetime import date
from decimal import Decimal

from django.test import Client
from rest_framework.test import APIClient

from billing.invoicing import runs
from billing.models import FeeWaiver, LedgerEntry
from billing.rating.late_fee_calculation import late_months
from billing.receivables import verification
from carriers.jobs import services as jobs
from carriers.models import Carrier, EndOffice, Job, Membership, TrunkGroup, User, VoipShare
from carriers.services import carriers
from carriers.users import people
from common.dates import DAY, add_months, parse_period
from common.tenancy import tenant_transaction
from customers.models import Account, Factor
from customers.services.accounts import save_account, save_factor
from tariffs import catalog
from tariffs.models import Term
from tariffs.services.book import pages_in_effect
from tariffs.services.freezing import freeze_draft
from tariffs.services.marking import MarkedFiling
from tariffs.services.tariffs import copy_template
from tests.support.drafting import Draft
from usage.models import DiscardRule, Mapping, UsageSource
from usage.services import sources
from usage.services.importing import receive_file

PASSWORD = "a long test password"
OFFICE = "EXMPXX01DS0"
BAN = "BAN1"
CIC = "0701"
HOME_NUMBERS = {"NE": "3085550100", "NJ": "9735550100", "NY": "5185550100", "MO": "8165550100"}
CALIFORNIA = "4155550100"
TOLL_FREE = "8005550100"
HEADER = "start_time,duration,direction,cic,calling_number,called_number,end_office,routing"


def as_csv(calls):
    text = io.StringIO()
    columns = dict.fromkeys([*HEADER.split(","), *(name for call in calls for name in call)])
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(calls)
    return text.getvalue().encode()


def figures(lines, *names):
    """Return the lines as a sorted list of tuples, with numbers written plainly."""

    def plain(value):
        return f"{value.normalize():f}" if isinstance(value, Decimal) else value

    return sorted(
        tuple(
            str(line.amount) if name == "amount" else plain(getattr(line, name)) for name in names
        )
        for line in lines
    )


class Company:
    # Most stories are not about paying, and leave their invoices unpaid.
    waives_late_fees = True

    def __init__(self, tariff, *, slug="example", federal=True, **office):
        self.slug = slug
        self.state = catalog.get_template(tariff).state or office.get("state", "")
        self.carrier = Carrier(
            slug=slug, name=f"{slug.title()} Telephone", ocn="9901", remit_to="PO Box 1"
        )
        carriers.create_carrier(carrier=self.carrier, actor="test")
        self.add_tariff(tariff)
        if federal:
            self.add_tariff("interstate-example")
        self.office = self.add_office(OFFICE, **office)
        self.account = self.add_account(BAN, cics=[CIC], email="payables@customer.example")
        self.calls_made = 0

    def acting(self):
        return tenant_transaction(self.carrier.scope("test"))

    def add_tariff(self, code):
        with self.acting():
            return copy_template(code=code)

    def add_office(self, clli, **fields):
        # 10 miles from its tandem.
        usual = {"v": 5030, "h": 1010, "tandem_v": 5000, "tandem_h": 1000, "state": self.state}
        with self.acting():
            office = EndOffice(clli=clli, **{**usual, "time_zone": "America/Chicago", **fields})
            carriers.save_end_office(record=office)
        return office

    def add_account(self, ban, **fields):
        with self.acting():
            account = Account(ban=ban, **{"name": f"Customer {ban}", "state": self.state, **fields})
            save_account(record=account)
        return account

    def save(self, record, service):
        """Save a record as its page would, and release the suspended records that it corrects."""
        with self.acting():
            service(record=record)
        self.work("release_usage")
        return record

    def add_trunk(self, name, **fields):
        usual = {"end_office": self.office, "cic": CIC, "routing": "tandem"}
        with self.acting():
            trunk = TrunkGroup(name=name, **{**usual, **fields})
        return self.save(trunk, carriers.save_trunk_group)

    def add_source(self, name, **fields):
        with self.acting():
            source = UsageSource(name=name, **fields)
        return self.save(source, sources.save_source)

    def add_mapping(self, name, **layout):
        with self.acting():
            mapping = Mapping(name=name, layout=layout)
        return self.save(mapping, sources.save_mapping)

    def add_rule(self, reason, value, *, source=None):
        with self.acting():
            source = source or sources.default_source()
            rule = DiscardRule(source=source, reason=reason, value=value, note="Never billed")
        return self.save(rule, sources.save_rule)

    def fresh(self, record):
        with self.acting():
            return type(record).objects.get(pk=record.pk)

    def change(self, record, **fields):
        with self.acting():
            type(record).objects.filter(pk=record.pk).update(**fields)

    def factor(self, kind, percent, since="2012-01", **fields):
        with self.acting():
            factor = Factor(
                account=self.account,
                factor=kind,
                percent=percent,
                from_period=parse_period(since),
                **fields,
            )
            save_factor(record=factor)
        return factor

    def voip_share(self, percent, since="1980-01"):
        with self.acting():
            share = VoipShare(state=self.state, percent=percent, from_period=parse_period(since))
            carriers.save_voip_share(record=share)
        return share

    def revise_rates(self, on, *, status="filed", state=None, only=None, **changes):
        """File the page of usage rates again, with `changes` to the rates that `only` picks.

        Nothing is checked, so that billing can be shown what an editor would refuse.
        """
        draft = Draft(self, on, state=state)
        with self.acting():
            in_force = pages_in_effect(draft.tariff, draft.filing.effective_on)
        on_file = next(page for page in in_force if page.title == "Usage rates")
        page = draft.page(on_file.number, section=on_file.section)
        with self.acting():
            for rate in page.rates.all():
                if all(getattr(rate, name) == value for name, value in (only or {}).items()):
                    for name, value in changes.items():
                        setattr(rate, name, value)
                    rate.save()
            if status == "filed":
                freeze_draft(MarkedFiling(draft.filing))
        return page

    def restate_term(self, key, on, **value):
        """File the state tariff's term again, with this whole value."""
        draft = Draft(self, on)
        with self.acting():
            page = Term.objects.filter(key=key, page__filing__tariff=draft.tariff).last().page
        draft.page(page.number, section=page.section)
        draft.save(draft.item(Term, key=key), value=value)
        draft.file()

    def call(self, seconds=60, at="2026-09-15 12:00:00", far=None, **cells):
        """Return a new, distinct call. By default it is originating, direct and intrastate."""
        self.calls_made += 1
        near = HOME_NUMBERS[self.state]
        ends = [near, near if far is None else far]
        if cells.get("direction") == "terminating":
            ends.reverse()
        values = [at, seconds, "originating", CIC, *ends, OFFICE, "direct"]
        usual = dict(zip(HEADER.split(","), values, strict=True))
        return {**usual, "call_id": f"c{self.calls_made}", **cells}

    def imports(self, *calls, **options):
        return self.upload(as_csv(calls), **options)

    def upload(self, content, *, name="calls.csv", **options):
        with self.acting():
            file = receive_file(
                content=io.BytesIO(content), name=name, size=len(content), **options
            )
        self.work("import_usage")
        with self.acting():
            return type(file).objects.select_related("job").get(pk=file.pk)

    def work(self, kind=""):
        """Do the waiting jobs, as a worker would. PDFs are slow, so most tests leave them."""
        while True:
            with self.acting():
                job = Job.objects.filter(status__in=Job.UNFINISHED, kind__startswith=kind).last()
            if job is None:
                return
            jobs.run(carrier=self.carrier, job_id=job.pk)

    def run(self, period="2026-09", *, on=None, issue=True):
        period = parse_period(period)
        bill_date = date.fromisoformat(on) if on else add_months(period, 1)
        with self.acting():
            if self.waives_late_fees:
                self._waive_late_fees(bill_date)
            run = runs.start_run(period=period, bill_date=bill_date, issue=issue)
        return self.finished(run)

    def _waive_late_fees(self, bill_date):
        late = LedgerEntry.objects.filter(kind="invoice", invoice__due_date__lt=bill_date)
        waivers = (
            FeeWaiver(
                debt_id=pk,
                element="late_fee",
                month_start=add_months(due, n) + DAY,
                reason="A test",
            )
            for pk, due in late.values_list("pk", "invoice__due_date")
            for n in range(late_months(due, bill_date))
        )
        FeeWaiver.objects.bulk_create(waivers, ignore_conflicts=True)

    def finished(self, run):
        self.work("bill_run")
        with self.acting():
            run = type(run).objects.select_related("job").get(pk=run.pk)
            assert run.job.error == ""
            run.by_ban = {invoice.ban: invoice for invoice in run.invoices.exclude(status="void")}
            for invoice in run.by_ban.values():
                invoice.rows = list(invoice.lines.all())
        return run

    def bill(self, period="2026-09", **options):
        """Run a bill, and return the first account's invoice with its lines as `rows`."""
        run = self.run(period, **options)
        assert run.parked == []
        return run.by_ban[BAN]

    def problems(self):
        with self.acting():
            return verification.verify().problems

    def member(self, role, *, email=None, bans=None):
        email = email or f"{role}@{self.slug}.example"
        user = User.objects.filter(email=email).first() or people.create_user(
            email=email, password=PASSWORD
        )
        if role == "customer" and not bans:
            bans = [BAN]
        defaults = {"email": email, "role": role, "bans": bans or []}
        with self.acting():
            return Membership.objects.get_or_create(
                carrier=self.carrier, user=user, defaults=defaults
            )[0]

    def browser(self, role, **options):
        client = Client()
        client.force_login(self.member(role, **options).user)
        return client

    def api(self, role, **options):
        return APIClient(headers=self.authorization(role, **options))

    def authorization(self, role, **options):
        member = self.member(role, **options)
        with self.acting():
            _, secret = people.create_token(member=member, name="test")
        return {"Authorization": f"Bearer {secret}"}

    def url(self, path=""):
        return f"/c/{self.slug}/{path}"
