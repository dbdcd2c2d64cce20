"""A run rates again only the months that have changed, and drafts in parallel batches."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from billing.inventory import circuits
from billing.invoicing import drafting, rating_cache
from billing.invoicing.lines import usage
from billing.models import Service, ServiceChange, SettledMonths, Tax, TaxExemption
from billing.rating import recurring
from billing.rating.charges import rate_period
from billing.taxes import calculation
from carriers.models import Job
from common.dates import add_months, period_text
from customers.models import ContractPrice
from tests.support.company import CALIFORNIA, figures
from tests.support.drafting import Draft
from tests.support.transactions import rolled_back

AUGUST = "2026-08-15 12:00:00"


def record_calls(monkeypatch, module, function):
    """Return a list that collects the positional arguments of each call to the function."""
    recorded = []

    def recording(*arguments):
        recorded.append(arguments)
        return function(*arguments)

    monkeypatch.setattr(module, function.__name__, recording)
    return recorded


def clear_rating_cache(company):
    with company.acting():
        SettledMonths.objects.all().delete()


@pytest.fixture
def rated_months(mobius, monkeypatch):
    """Bill July and August, and import September.

    Return a function that lists the months that have been rated since.
    """
    for month in ("07", "08", "09"):
        at = f"2026-{month}-15 12:00:00"
        unpriced = mobius.call(600, at, direction="terminating", call_type="local")
        interstate = mobius.call(60_000, at, far=CALIFORNIA, routing="tandem")
        mobius.imports(mobius.call(60_000, at, far=""), interstate, unpriced)
        if month != "09":
            mobius.bill(f"2026-{month}")
    ratings = record_calls(monkeypatch, usage, rate_period)
    return lambda: [period.month for period, *_ in ratings]


def add_august_discount(company):
    days = {"first_day": date(2026, 8, 10), "last_day": date(2026, 8, 20)}
    with company.acting():
        ContractPrice.objects.create(
            account=company.account, reference="One", kind="discount", percent=5, **days
        )


# Each change is listed with the months that it causes to be rated.
USAGE_CHANGES = {
    "nothing": (lambda company: None, [9]),
    "a later factor": (lambda company: company.factor("piu", 90, "2026-09"), [9]),
    "a later rate": (
        lambda company: company.revise_rates("2026-10-01", only={"unit": "query"}, amount=0),
        [9],
    ),
    "a late file": (lambda company: company.imports(company.call(6000, AUGUST)), [8, 9]),
    "a factor": (lambda company: company.factor("piu", 90, "2026-08"), [8, 9]),
    "a rate": (
        lambda company: company.revise_rates(
            "2026-08-10", only={"element": "blended_access"}, amount=Decimal("0.01")
        ),
        [8, 9],
    ),
    "a contract": (add_august_discount, [8, 9]),
    "the miles": (lambda company: company.change(company.office, v=5300), [7, 8, 9]),
    "the codes": (lambda company: company.change(company.account, cics=["0999"]), []),
}


@pytest.mark.parametrize("name", USAGE_CHANGES)
def test_only_changed_months_are_rated_and_the_bill_matches_one_with_no_cache(
    mobius, rated_months, name
):
    change, expected_months = USAGE_CHANGES[name]
    change(mobius)

    def draft_figures():
        run = mobius.run(issue=False)
        rows = run.by_ban["BAN1"].rows
        return figures(rows, "period", "element", "quantity", "amount"), run.unrated

    with_cache = draft_figures()
    # With new codes the account has no calls, so there is nothing to expect of its ratings.
    if name != "the codes":
        assert rated_months() == expected_months
    clear_rating_cache(mobius)
    assert draft_figures() == with_cache


@pytest.fixture
def two_services(mobius):
    """Bill July and August for services at 100 and 40 a month since June, with a tax of 10%."""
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


def add_exemption(company):
    with company.acting():
        TaxExemption.objects.create(
            account=company.account, certificate="1", first_day=date(2026, 9, 1)
        )


SINCE_JUNE = [6, 7, 8, 9, 10]
# Each change is listed with the months calculated for the services and for the tax, and the total.
SERVICE_AND_TAX_CHANGES = {
    "nothing": (lambda company: None, [10, 10], [10], "154.00"),
    # This credits September and half of August, which is 60 plus tax.
    "an end": (
        lambda company: company.change(company.services[1], end_date=date(2026, 8, 15)),
        [6, 7, 8, 10],
        [8, 9, 10],
        "44.00",
    ),
    # This adds 1 to each of five months, plus tax.
    "a price": (
        lambda company: company.change(company.services[0], monthly_price=101),
        [*SINCE_JUNE, 10],
        SINCE_JUNE,
        "159.50",
    ),
    "the tax": (
        lambda company: company.change(company.tax, percent=20),
        [10, 10],
        SINCE_JUNE,
        "224.00",
    ),
    "an exemption": (add_exemption, [10, 10], SINCE_JUNE, "126.00"),
}


@pytest.mark.parametrize("name", SERVICE_AND_TAX_CHANGES)
def test_services_and_taxes_are_recalculated_only_after_a_change(
    mobius, two_services, monkeypatch, name
):
    change, expected_service_months, expected_tax_months, total = SERVICE_AND_TAX_CHANGES[name]
    ratings = record_calls(monkeypatch, recurring, recurring.rate_month)
    tax_checks = record_calls(monkeypatch, calculation, calculation._tax_applies)
    change(mobius)
    with_cache = mobius.bill(issue=False)

    # The customer service record also rates each service, but for a single day.
    service_months = [month.month for service, month, _ in ratings if service.start != service.end]
    assert sorted(service_months) == sorted(expected_service_months)
    assert sorted({line.period.month for _, line, _ in tax_checks}) == expected_tax_months
    assert str(with_cache.total) == total
    clear_rating_cache(mobius)
    assert mobius.bill(issue=False).fingerprint == with_cache.fingerprint


def refile_the_ds1(company):
    draft = Draft(company, "2026-09-01", state="")
    draft.page("3")
    draft.save(draft.rate(element="entrance_facility_ds1", unit="month"), amount="160")
    draft.file()


def add_september_discount(company):
    with company.acting():
        ContractPrice.objects.create(
            account=company.account,
            reference="A",
            kind="discount",
            percent=10,
            first_day=date(2026, 9, 1),
        )


@pytest.mark.parametrize(
    ("change", "corrections"),
    [
        (refile_the_ds1, ["-150.00", "1.00", "160.00"]),
        (add_september_discount, ["-1.50", "-150.00", "135.00"]),
        (lambda company: company.change(company.office, locality="Elsewhere"), ["-15.00"]),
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


def test_random_changes_give_the_same_bills_with_and_without_the_cache(mobius, two_services):
    random = Random(1)

    def random_day():
        return date(2026, 6, 1) + timedelta(random.randrange(250))

    def edit_a_service(**fields):
        mobius.change(random.choice(mobius.services), **fields)

    def create(model, **fields):
        with mobius.acting():
            model.objects.create(**fields)

    on_account = {"account": mobius.account}
    changes = [
        lambda: edit_a_service(end_date=random.choice([None, random_day()])),
        lambda: edit_a_service(
            monthly_price=random.choice([None, 7, 55]), piu=random.choice([30, 100])
        ),
        lambda: edit_a_service(billed_through=random_day()),
        lambda: create(
            ServiceChange, service=mobius.services[0], from_day=random_day(), quantity=2, piu=100
        ),
        lambda: create(
            ContractPrice,
            reference=random_day(),
            kind="discount",
            percent=5,
            first_day=random_day(),
            **on_account,
        ),
        lambda: create(
            TaxExemption,
            first_day=(first := random_day()),
            last_day=first + timedelta(40),
            **on_account,
        ),
        lambda: mobius.change(mobius.tax, percent=random.randrange(9), first_day=random_day()),
        lambda: mobius.change(mobius.tax, charges=["usage", "recurring"]),
        lambda: mobius.imports(mobius.call(60_000, f"{random_day()} 12:00:00")),
    ]
    random.shuffle(changes)
    for months, change in enumerate(changes):
        change()
        period = period_text(add_months(date(2026, 9, 1), months))
        with rolled_back():
            clear_rating_cache(mobius)
            without_cache = mobius.run(period, issue=False)
        run = mobius.run(period)
        assert run.by_ban["BAN1"].fingerprint == without_cache.by_ban["BAN1"].fingerprint
        assert run.unrated == without_cache.unrated


def test_a_release_with_other_source_rates_everything_again(mobius, rated_months, monkeypatch):
    monkeypatch.setattr(rating_cache, "_source_hash", lambda: "another")
    mobius.run(issue=False)
    assert rated_months() == [7, 8, 9]


def test_drafting_in_batches_gives_the_same_run(mobius, monkeypatch):
    for number in range(2, 6):
        mobius.add_account(f"BAN{number}", cics=[f"070{number}"], awaits_address=number == 4)
        unpriced = mobius.call(600, cic=f"070{number}", direction="terminating", call_type="local")
        mobius.imports(mobius.call(6000 * number, cic=f"070{number}"), unpriced)

    def draft_results():
        run = mobius.run(issue=False)
        fingerprints = {ban: draft.fingerprint for ban, draft in run.by_ban.items()}
        return fingerprints, run.parked, run.unrated

    monkeypatch.setattr(drafting, "ACCOUNTS_PER_BATCH", 2)
    in_batches = draft_results()
    monkeypatch.undo()
    assert draft_results() == in_batches
    assert [len(result) for result in in_batches] == [4, 1, 4]

    with mobius.acting():
        assert Job.objects.filter(kind="draft_accounts", status="done").count() == 3
