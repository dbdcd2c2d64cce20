"""A carrier with a row in every table."""

import io
from datetime import date

from django.utils import timezone

from billing.models import Delivery, LedgerEntry, OneTimeCharge
from carriers.models import AuditEntry, ClosedDay, Job
from carriers.services import people
from common.files import storage
from customers.models import Contact, ContractPrice, Factor, Notice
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
    return company


def _add_reporting(company, neighbour):
    own, others = _reporting_of(company.account), _reporting_of(neighbour)
    company.records |= own
    company.hidden |= {kind: [record] for kind, record in others.items()}
    company.hidden["document"].append(own["factor audit"].documents.get())
    for shelf, ban in ((company.records, BAN), (company.hidden, neighbour.ban)):
        who = {"email": f"{ban}@{company.slug}.example".lower(), "role": "customer", "bans": [ban]}
        invitation, _ = people.invite(**who | {"email": f"new.{who['email']}"}, now=timezone.now())
        found = {"colleague": company.member(**who), "colleague invitation": invitation}
        shelf |= found if ban == BAN else {kind: [each] for kind, each in found.items()}
    company.hidden["colleague"].append(company.records["person"])
    company.hidden["colleague invitation"].append(company.records["invitation"])
    about = {"day": date(2100, 1, 1), "page": company.records["page"], "workings": []}
    OneTimeCharge.objects.create(account=company.account, amount=1, **about)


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
