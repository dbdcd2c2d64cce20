"""Generates a period's fictional calls. The same carrier and period always give the same calls."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from random import Random
from typing import NamedTuple

from common.periods import Period
from meetpoint.demo import companies

OUT_OF_STATE_CODES = ("202", "206", "214", "303", "305", "312", "404", "415", "416", "602", "617")
TOLL_FREE_CODES = ("800", "833", "855", "866", "877", "888")


class DemoCall(NamedTuple):
    """Holds one row of a call file. The field names are the file's header."""

    start_time: str
    duration: str
    direction: str
    cic: str
    calling_number: str
    called_number: str
    end_office: str
    routing: str
    call_type: str
    setup_seconds: str


def generate_calls(slug: str, period: Period) -> list[DemoCall]:
    """Return a carrier's calls in order of time."""
    calls: list[DemoCall] = []
    for territory in companies.CARRIERS[slug].territories:
        for customer_key in territory.customers:
            random = Random(f"{slug} {territory.state} {customer_key} {period.month}")
            calls += _customer_calls(random, territory, companies.CUSTOMERS[customer_key], period)
    return sorted(calls)


def as_csv(calls: list[DemoCall]) -> bytes:
    rows = [DemoCall._fields, *calls]
    return "".join(",".join(row) + "\n" for row in rows).encode()


def copy_with_cic(calls: list[DemoCall], cic: str) -> list[DemoCall]:
    """Return copies, with another CIC, of the calls that share the first call's end office."""
    return [call._replace(cic=cic) for call in calls if call.end_office == calls[0].end_office]


def sample_file(slug: str, period: Period) -> bytes:
    """Return a call file with the usual problems: duplicates and a few unreadable records."""
    calls = generate_calls(slug, period)
    duplicates = calls[:25]
    unreadable = [
        calls[0]._replace(duration="-12"),
        calls[1]._replace(direction="sideways"),
        calls[2]._replace(end_office="EXMPZZ99DS0"),
    ]
    return as_csv(calls + duplicates + unreadable)


def _customer_calls(
    random: Random,
    territory: companies.Territory,
    customer: companies.DemoCustomer,
    period: Period,
) -> Iterator[DemoCall]:
    midnights = [datetime.combine(day, time()) for day in period.days()]
    # A blank call type means an ordinary access call.
    shares = {**customer.other_traffic, "": max(0, 1 - sum(customer.other_traffic.values()))}
    count = int(customer.calls_per_month * random.uniform(0.9, 1.1))
    for call_type in random.choices(list(shares), weights=list(shares.values()), k=count):
        office = random.choice(territory.offices)
        midnight = random.choice(midnights)
        start = midnight + timedelta(seconds=int(random.triangular(0, 86_399, 50_000)))
        is_unanswered = random.random() < 0.08
        tenths = 0 if is_unanswered else int(random.expovariate(1 / 4200))
        is_originating = not call_type and random.random() < 0.6
        local = local_number(random, office)
        remote = remote_number(random, territory, is_originating=is_originating)
        yield DemoCall(
            start_time=str(start),
            duration=f"{tenths // 10}.{tenths % 10}",
            direction="originating" if is_originating else "terminating",
            cic=customer.cic,
            calling_number=local if is_originating else remote,
            called_number=remote if is_originating else local,
            end_office=office.clli,
            routing="tandem" if random.random() < 0.7 else "direct",
            call_type=call_type,
            setup_seconds=str(25 if is_unanswered else 4 + tenths % 9),
        )


def local_number(random: Random, office: companies.DemoOffice) -> str:
    return f"{office.npa_nxx}01{random.randrange(100):02d}"


def remote_number(random: Random, territory: companies.Territory, *, is_originating: bool) -> str:
    """Return the number at the other end of a call, or "" for a record that lacks it."""
    draw = random.random()
    missing_share = 0.03 if is_originating else 0.15
    if draw < missing_share:
        return ""
    area_codes: tuple[str, ...]
    if draw < 0.15:
        area_codes = TOLL_FREE_CODES
    elif draw < 0.55:
        area_codes = territory.area_codes
    else:
        area_codes = OUT_OF_STATE_CODES
    # The numbers 555-0100 to 555-0199 are reserved for fiction.
    return f"{random.choice(area_codes)}55501{random.randrange(100):02d}"
