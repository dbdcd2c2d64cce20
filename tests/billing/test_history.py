"""A run rates again only the months that have changed, and shares its drafting out."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from billing.inventory import circuits
from billing.invoicing import drafting, rating_cache
from billing.invoicing.lines import usage
from billing.models import Service, ServiceChange, SettledMonths, Tax, TaxExemption
from billing.rating import recurring
from billing.taxes import calculation
from carriers.models import Job
from common.dates import add_months, period_text
from customers.models import ContractPrice
from tests.support.company import CALIFORNIA, figures
from tests.support.drafting import Draft
from tests.support.routes import undone

AUGUST = "2026-08-15 12:00:00"


@pytest.fixture
def rated(mobius, monkeypatch):
    """The months that are rated from here on. July and August are billed, and September is in."""
    for month in ("07", "08", "09"):
        at = f"2026-{month}-15 12:00:00"
        unpriced = mobius.call(600, at, direction="terminating", call_type="local")
        interstate = mobius.call(60_000, at, far=CALIFORNIA, routing="tandem")
        mobius.files = [
            *getattr(mobius, "files", ()),
            mobius.imports(mobius.call(60_000, at, far=""), interstate, unpriced),
        ]
        if month != "09":
            mobius.bill(f"2026-{month}")
    months, rate = [], usage.rate_period
    monkeypatch.setattr(
        usage, "rate_period", lambda m, *more: months.append(m.month) or rate(m, *more)
    )
    return months


def contract(company):
    days = {"first_day": "2026-08-10", "last_day": "2026-08-20"}
    with company.acting():
        ContractPrice.objects.create(
            account=company.account, reference="One", kind="discount", percent=5, **days
        )


CHANGES = {
    "nothing": (lambda c: None, [9]),
    "a later factor": (lambda c: c.factor("piu", 90, "2026-09"), [9]),
    "a later rate": (lambda c: c.revise_rates("2026-10-01", only={"unit": "query"}, amount=0), [9]),
    "a late file": (lambda c: c.imports(c.call(6000, AUGUST)), [8, 9]),
    "a factor": (lambda c: c.factor("piu", 90, "2026-08"), [8, 9]),
    "a rate": (
        lambda c: c.revise_rates(
            "2026-08-10", only={"element": "blended_access"}, amount=Decimal("0.01")
        ),
        [8, 9],
    ),
    "a contract": (contract, [8, 9]),
    "the miles": (lambda c: c.change(c.office, v=5300), [7, 8, 9]),
    "the codes": (lambda c: c.change(c.account, cics=["0999"]), []),
}


@pytest.mark.parametrize("name", CHANGES)
def test_only_what_changed_is_rated_and_the_bill_is_as_if_all_were(mobius, rated, name):
    change, months = CHANGES[name]
    change(mobius)

    def drafted():
        run = mobius.run(issue=False)
        rows = run.by_ban["BAN1"].rows
        return figures(rows, "period", "element", "quantity", "amount"), run.unrated

    quick = drafted()
    assert rated[: len(months)] == months
    assert name == "the codes" or len(rated) == len(months)
    with mobius.acting():
        SettledMonths.objects.all().delete()
    assert drafted() == quick


@pytest.fixture
def worked(mobius, monkeypatch):
    """As `rated`, for two services at 100 and 40 a month since June, and a tax of 10% on them."""
    ds1 = {"element": "entrance_facility_ds1", "piu": 0, "start_date": date(2026, 6, 1)}
    levy = {"name": "Levy", "state": "NE", "charges": ["recurring"], "first_day": date(2026, 1, 1)}
    with mobius.acting():
        mobius.services = [
            Service(account=mobius.account, reference=f"S{price}", monthly_price=price, **ds1)
            for price in (100, 40)
        ]
        for service in mobius.services:
            circuits.save_service(record=service)
        mobius.tax = Tax.objects.create(percent=10, **levy)
    for month in ("07", "08"):
        mobius.bill(f"2026-{month}")
    months = {"services": [], "taxes": set()}
    owed_for, is_on = recurring.owed_for, calculation._is_on

    def owed(service, month, prices):
        # The customer service record asks about a single day.
        months["services"] += [month.month] * (service.start != service.end)
        return owed_for(service, month, prices)

    monkeypatch.setattr(recurring, "owed_for", owed)
    monkeypatch.setattr(
        calculation,
        "_is_on",
        lambda t, line, o: months["taxes"].add(line.period.month) or is_on(t, line, o),
    )
    return months


def exempt(company):
    with company.acting():
        TaxExemption.objects.create(
            account=company.account, certificate="1", first_day=date(2026, 9, 1)
        )


SINCE_JUNE = [6, 7, 8, 9, 10]
# What each does, the months worked out for the services and for the tax, and the invoice's total.
OTHER_CHANGES = {
    "nothing": (lambda c: None, [10, 10], [10], "154.00"),
    # It gives back September and half of August: 60, with its tax.
    "an end": (
        lambda c: c.change(c.services[1], end_date=date(2026, 8, 15)),
        [6, 7, 8, 10],
        [8, 9, 10],
        "44.00",
    ),
    # Five months at 1 more, with the tax.
    "a price": (
        lambda c: c.change(c.services[0], monthly_price=101),
        [*SINCE_JUNE, 10],
        SINCE_JUNE,
        "159.50",
    ),
    "the tax": (lambda c: c.change(c.tax, percent=20), [10, 10], SINCE_JUNE, "224.00"),
    "an exemption": (exempt, [10, 10], SINCE_JUNE, "126.00"),
}


@pytest.mark.parametrize("name", OTHER_CHANGES)
def test_services_and_taxes_go_back_only_for_a_change(mobius, worked, name):
    change, of_services, of_taxes, total = OTHER_CHANGES[name]
    change(mobius)
    quick = mobius.bill(issue=False)
    assert (sorted(worked["services"]), sorted(worked["taxes"])) == (sorted(of_services), of_taxes)
    assert str(quick.total) == total
    with mobius.acting():
        SettledMonths.objects.all().delete()
    assert mobius.bill(issue=False).fingerprint == quick.fingerprint


def refile_the_ds1(company):
    draft = Draft(company, "2026-09-01", state="")
    draft.page("3")
    draft.save(draft.rate(element="entrance_facility_ds1", unit="month"), amount="160")
    draft.file()


def discount(company):
    with company.acting():
        ContractPrice.objects.create(
            account=company.account,
            reference="A",
            kind="discount",
            percent=10,
            first_day="2026-09-01",
        )


@pytest.mark.parametrize(
    ("change", "corrections"),
    [
        (refile_the_ds1, ["-150.00", "1.00", "160.00"]),
        (discount, ["-1.50", "-150.00", "135.00"]),
        (lambda c: c.change(c.office, locality="Elsewhere"), ["-15.00"]),
    ],
)
def test_a_change_to_something_else_corrects_a_service_or_its_tax(mobius, change, corrections):
    """September was billed in advance, at the tariff's 150 with a local tax of 10%."""
    mobius.change(mobius.office, locality="Town")
    ds1 = {"element": "entrance_facility_ds1", "piu": 100, "start_date": date(2026, 9, 1)}
    levy = {"name": "Levy", "state": "NE", "charges": ["recurring"], "first_day": date(2026, 1, 1)}
    with mobius.acting():
        service = Service(account=mobius.account, reference="S1", end_office=mobius.office, **ds1)
        circuits.save_service(record=service)
        Tax.objects.create(percent=10, locality="Town", **levy)
    mobius.bill("2026-08")
    change(mobius)
    rows = mobius.bill("2026-09").rows
    assert sorted(str(line.amount) for line in rows if line.period.month == 9) == corrections


def test_random_changes_bill_as_if_everything_were_worked_out_again(mobius, worked):
    random = Random(1)

    def day():
        return date(2026, 6, 1) + timedelta(random.randrange(250))

    def some_service(**fields):
        mobius.change(random.choice(mobius.services), **fields)

    def add(model, **fields):
        with mobius.acting():
            model.objects.create(**fields)

    own = {"account": mobius.account}
    changes = [
        lambda: some_service(end_date=random.choice([None, day()])),
        lambda: some_service(
            monthly_price=random.choice([None, 7, 55]), piu=random.choice([30, 100])
        ),
        lambda: some_service(billed_through=day()),
        lambda: add(ServiceChange, service=mobius.services[0], from_day=day(), quantity=2, piu=100),
        lambda: add(
            ContractPrice, reference=day(), kind="discount", percent=5, first_day=day(), **own
        ),
        lambda: add(
            TaxExemption, first_day=(first := day()), last_day=first + timedelta(40), **own
        ),
        lambda: mobius.change(mobius.tax, percent=random.randrange(9), first_day=day()),
        lambda: mobius.change(mobius.tax, charges=["usage", "recurring"]),
        lambda: mobius.imports(mobius.call(60_000, f"{day()} 12:00:00")),
    ]
    random.shuffle(changes)
    for months, change in enumerate(changes):
        change()
        period = period_text(add_months(date(2026, 9, 1), months))
        with undone():
            with mobius.acting():
                SettledMonths.objects.all().delete()
            whole = mobius.run(period, issue=False)
        run = mobius.run(period)
        assert run.by_ban["BAN1"].fingerprint == whole.by_ban["BAN1"].fingerprint
        assert run.unrated == whole.unrated


def test_a_release_with_other_rules_rates_everything_again(mobius, rated, monkeypatch):
    monkeypatch.setattr(rating_cache, "_rules_mark", lambda: "another")
    mobius.run(issue=False)
    assert rated == [7, 8, 9]


def test_drafting_in_shares_gives_the_same_run(mobius, monkeypatch):
    for number in range(2, 6):
        mobius.add_account(f"BAN{number}", cics=[f"070{number}"], awaits_address=number == 4)
        unpriced = mobius.call(600, cic=f"070{number}", direction="terminating", call_type="local")
        mobius.imports(mobius.call(6000 * number, cic=f"070{number}"), unpriced)

    def drafted():
        run = mobius.run(issue=False)
        return {ban: each.fingerprint for ban, each in run.by_ban.items()}, run.parked, run.unrated

    monkeypatch.setattr(drafting, "ACCOUNTS_IN_A_SHARE", 2)
    shared = drafted()
    monkeypatch.undo()
    assert (drafted(), [len(each) for each in shared]) == (shared, [4, 1, 4])
    with mobius.acting():
        assert Job.objects.filter(kind="draft_accounts", status="done").count() == 3
