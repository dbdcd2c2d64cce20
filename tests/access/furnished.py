"""A carrier with a row in every table."""

import io
from datetime import date
from decimal import Decimal

from django.utils import timezone

from billing.models import Delivery, LedgerEntry, Service
from billing.services import in_place, outages
from carriers.models import AuditEntry, ClosedDay, Job
from carriers.services import people
from common.files import storage
from customers.models import Contact, ContractPrice, Factor, Notice
from orders.models import Order
from orders.services import counted, placing, progress
from reporting.services import audits, reports, requests
from tests.company import BAN, Company
from tests.drafting import Draft
from tests.reporting.story import study
from usage.services import suspense

BY_TRUNK = {"fields": {"start_time": "1", "duration": "2", "trunk_in": "3"}}


def furnished(slug):
    """`records` are the customer's own where it can have any. `hidden` are not for it to see."""
    company = Company("mobius-ne", slug=slug)
    neighbour = company.add_account("BAN2", cics=["0702"])
    trunk, mapping = company.add_trunk("tg1"), company.add_mapping("Switch", **BY_TRUNK)
    rule = company.add_rule("kind", "test")
    file = company.imports(
        company.call(6000),
        company.call(600, cic="0702"),
        company.call(600, at="2026-10-15 12:00:00"),
        company.call(-1),
    )
    run = company.run()
    invoice, others, draft = *run.by_ban.values(), company.run("2026-10", issue=False).by_ban[BAN]
    filed = company.revise_rates("2100-01-01", only={"unit": "query"}, amount=0).filing
    unfiled = Draft(company, "2100-06-01", description="Another draft")
    rates, terms = unfiled.page("4"), unfiled.page("3")
    with company.acting():
        pdf = storage.keep(io.BytesIO(b"%PDF"), folder="invoices", suffix=".pdf")
        Delivery.objects.update(stored_name=pdf.name, sha256=pdf.sha256)
        Job.objects.filter(kind="deliver_invoice").update(status="failed")
        member = company.member("auditor", email=f"another@{slug}.example")
        company.records = {
            "account": company.account,
            "audit entry": AuditEntry.objects.first(),
            "call file": file,
            "closed day": ClosedDay.objects.create(day=date(2026, 12, 24), name="Closed"),
            "discard": suspense.discard(reason="duration", note="A test", now=timezone.now()),
            "draft": unfiled.filing,
            "draft page": rates,
            "end office": company.office,
            "factor": company.factor("piu", 30, "2027-01"),
            "filing": filed,
            "invitation": people.invite(
                email=f"new@{slug}.example", role="clerk", now=timezone.now()
            )[0],
            "invoice": invoice,
            "job": Job.objects.filter(status="failed").first(),
            "ledger entry": LedgerEntry.objects.first(),
            "line": invoice.rows[0],
            "mapping": mapping,
            "page": invoice.rows[0].page,
            "paragraph": rates.paragraphs.first(),
            "person": member,
            "rate": rates.rates.first(),
            "rule": rule,
            "run": run,
            "source": rule.source,
            "tariff": invoice.rows[0].page.filing.tariff,
            "term": terms.terms.first(),
            "token": people.create_token(member=member, name="Another's")[0],
            "trunk group": trunk,
            "voip share": company.voip_share(40),
        }
        factor = Factor.objects.create(
            account=neighbour, factor="piu", from_period=date(2027, 1, 1), percent=1
        )
        company.hidden = {
            "account": [neighbour],
            "factor": [factor],
            "invoice": [others, draft],
            "line": [others.rows[0], draft.rows[0]],
            "filing": [unfiled.filing],
            "page": [rates],
        }
        _add_reporting(company, neighbour)
        _shelve(company, neighbour, _orders_of)
    return company


def _shelve(company, neighbour, records_of):
    company.records |= records_of(company.account)
    company.hidden |= {kind: [record] for kind, record in records_of(neighbour).items()}


def _orders_of(account):
    today = account.carrier.today()
    service = Service(
        account=account, reference=account.ban, element="entrance_facility_ds1", start_date=today
    )
    in_place.save_service(record=service)
    in_place.resize(service, from_day=today, quantity=2, piu=100)
    order = Order(
        account=account,
        activity="records",
        **{"pon": "ONE", "ccna": "EXL", "acna": "EXL", "desired_due_on": today},
        contacts={"negotiation": {"name": "Desk", "phone": "800-555-0100"}},
    )
    progress.confirm(placing.place(order, today=today), today=today, due_on=today)
    passed = {"element": "pass_through", "quantity": 1, "price": Decimal(5), "description": "Cost"}
    return {
        "service": service,
        "order": order,
        "outage": outages.report(service=service, today=today, trouble="Down"),
        "charge": counted.enter(account=account, today=today, day=today, **passed),
    }


def _add_reporting(company, neighbour):
    _shelve(company, neighbour, _reporting_of)
    company.hidden["document"].append(company.records["factor audit"].documents.get())
    for shelf, ban in ((company.records, BAN), (company.hidden, neighbour.ban)):
        who = {"email": f"{ban}@{company.slug}.example".lower(), "role": "customer", "bans": [ban]}
        invitation, _ = people.invite(**who | {"email": f"new.{who['email']}"}, now=timezone.now())
        found = {"colleague": company.member(**who), "colleague invitation": invitation}
        shelf |= found if ban == BAN else {kind: [each] for kind, each in found.items()}
    company.hidden["colleague"].append(company.records["person"])
    company.hidden["colleague invitation"].append(company.records["invitation"])


def _reporting_of(account):
    today = account.carrier.today()
    about = {"account": account, "kind": "piu", "today": today}
    found = {"percents": {"piu_originating": 30}, "today": today, "completed_on": today}
    found |= dict.fromkeys(("first_period", "last_period"), today.replace(day=1))
    posted = audits.open_audit(reason="A test", **about)
    audits.record_result(audit=posted, auditor="Example Auditors", **found)
    audits.post(audit=posted, today=today)
    audit = audits.open_audit(reason="A test", **about)
    audits.record_result(audit=audit, auditor="Example Auditors", documents=[study()], **found)
    report = reports.submit(percents={"piu_originating": 60}, documents=[study()], **about)
    discount = {"reference": "One", "kind": "discount", "percent": 5, "first_day": date(2100, 1, 1)}
    return {
        "contact": Contact.objects.create(account=account, name="Desk", duty="billing"),
        "contract": ContractPrice.objects.create(account=account, **discount),
        "document": report.documents.get(),
        "factor audit": audit,
        "notice": Notice.objects.filter(account=account).first(),
        "posted audit": posted,
        "report": report,
        "request": requests.ask(question="A test", **about),
    }
