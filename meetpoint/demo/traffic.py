"""A month of made-up calls. The same carrier and month always give the same file."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from random import Random

from common.dates import last_day
from meetpoint.demo import cast

HEADER = (
    "start_time,duration,direction,cic,calling_number,called_number,end_office,routing,call_type"
)
ELSEWHERE = ("202", "206", "214", "303", "305", "312", "404", "415", "416", "602", "617")
TOLL_FREE = ("800", "833", "855", "866", "877", "888")


def month_of_calls(slug: str, period: date) -> list[str]:
    """In order of time, without the header."""
    calls: list[str] = []
    for territory in cast.CARRIERS[slug].territories:
        for key in territory.customers:
            calls += _calls(
                Random(f"{slug} {territory.state} {key} {period}"), territory, key, period
            )
    return sorted(calls)


def as_file(calls: list[str]) -> bytes:
    return "\n".join([HEADER, *calls, ""]).encode()


def as_if_from(cic: str, calls: list[str]) -> list[str]:
    """Those of the calls that are at the first one's end office."""
    rows = [call.split(",") for call in calls]
    return [",".join([*row[:3], cic, *row[4:]]) for row in rows if row[6] == rows[0][6]]


def sample_file(slug: str, period: date) -> bytes:
    """With the faults of a real file: repeated records, and a few that cannot be read."""
    calls = month_of_calls(slug, period)
    broken = [
        ",".join([*cells[:position], value, *cells[position + 1 :]])
        for cells, (position, value) in zip(
            (call.split(",") for call in calls[:3]),
            [(1, "-12"), (2, "sideways"), (6, "EXMPZZ99DS0")],
            strict=True,
        )
    ]
    return as_file([*calls, *calls[:25], *broken])


def _calls(random: Random, territory: cast.Territory, key: str, period: date) -> Iterator[str]:
    customer = cast.CUSTOMERS[key]
    first = datetime(period.year, period.month, 1)
    kinds = {**customer.other_traffic, "": max(0, 1 - sum(customer.other_traffic.values()))}
    count = int(customer.calls_a_month * random.uniform(0.9, 1.1))
    for call_type in random.choices(list(kinds), list(kinds.values()), k=count):
        office = random.choice(territory.offices)
        start = first + timedelta(
            days=random.randrange(last_day(period).day),
            seconds=int(random.triangular(0, 86_399, 50_000)),
        )
        tenths = 0 if random.random() < 0.08 else int(random.expovariate(1 / 4200))
        originating = not call_type and random.random() < 0.6
        near = f"{office.npa_nxx}01{random.randrange(100):02d}"
        far = far_number(random, territory, originating)
        ends = f"{near},{far}" if originating else f"{far},{near}"
        direction = "originating" if originating else "terminating"
        routing = "tandem" if random.random() < 0.7 else "direct"
        yield (
            f"{start},{tenths // 10}.{tenths % 10},{direction},{customer.cic},{ends},"
            f"{office.clli},{routing},{call_type}"
        )


def far_number(random: Random, territory: cast.Territory, originating: bool) -> str:
    draw = random.random()
    # A few records of outgoing calls lack the far number too.
    if draw < (0.03 if originating else 0.15):
        return ""
    codes = TOLL_FREE if draw < 0.15 else territory.area_codes if draw < 0.55 else ELSEWHERE
    # 555-0100 to 555-0199 are set aside for fiction.
    return f"{random.choice(codes)}55501{random.randrange(100):02d}"
