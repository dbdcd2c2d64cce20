"""A carrier with a row in every table."""

import io
from datetime import date

from django.utils import timezone

from billing.models import Delivery, LedgerEntry
from carriers.models import AuditEntry, ClosedDay, Job
from carriers.services import people
from common.files import storage
from customers.models import Factor, RateNotice
from tests.company import BAN, Company
from tests.drafting import Draft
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
        notices = [
            RateNotice.objects.create(
                filing=filed, account=each, status="filed", given_at=timezone.now()
            )
            for each in (company.account, neighbour)
        ]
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
            "rate notice": notices[0],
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
            "rate notice": [notices[1]],
        }
    return company
