"""A carrier with a row in every table."""

import io
from datetime import date

from django.utils import timezone

from billing.models import Delivery, LedgerEntry
from carriers.models import AuditEntry, ClosedDay, Job
from carriers.services import people
from common.files import storage
from customers.models import Factor
from tests.company import BAN, Company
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
    unfiled = company.revise_rates("2027-01-01", status="draft")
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
            "end office": company.office,
            "factor": company.factor("piu", 30, "2027-01"),
            "invitation": people.invite(
                email=f"new@{slug}.example", role="clerk", now=timezone.now()
            )[0],
            "invoice": invoice,
            "job": Job.objects.filter(status="failed").first(),
            "ledger entry": LedgerEntry.objects.first(),
            "line": invoice.rows[0],
            "mapping": mapping,
            "page": invoice.rows[0].page,
            "person": member,
            "rule": rule,
            "run": run,
            "source": rule.source,
            "tariff": invoice.rows[0].page.filing.tariff,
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
            "page": [unfiled],
        }
    return company
