"""One demo carrier's Asterisk softswitch.

Its records have a missing day, a low-volume day, local calls and an unknown trunk group.
"""

import gzip
import io
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random

from carriers.models import EndOffice, TrunkGroup
from carriers.services.carriers import save_trunk_group
from common.periods import Period
from meetpoint.demo import companies, traffic
from usage.models import DiscardRule, Mapping, Reason, UsageSource
from usage.services import sources
from usage.services.importing import receive_file

CARRIER = "prairie"
SOURCE_NAME = "Ogallala softswitch"
TERRITORY = companies.PRAIRIE_NEBRASKA
OFFICE = TERRITORY.offices[0]
CUSTOMERS_BY_TRUNK = {"longline-1": "longline", "sample-1": "sample"}
# This trunk group has calls late in the month, and is left for the visitor to add.
UNKNOWN_TRUNK = "longline-2"
MISSING_DAY = 12
LOW_VOLUME_DAY = 19

_MAPPING_SAMPLE = """Example Gateway call report
Began|Tenths|From|To|Out trunk
09/15/2026 08:15:02|945|3085550100|4155550199|longline-1
09/15/2026 08:20:40|310|3085550101|4025550142|sample-1"""
_MAPPING_LAYOUT = {
    "separator": "|",
    "skip_lines": 2,
    "fields": {
        "start_time": "Began",
        "duration": "Tenths",
        "calling_number": "From",
        "called_number": "To",
        "trunk_out": "Out trunk",
    },
    "duration_unit": "tenths",
}


def add_softswitch(period: Period) -> None:
    """Add the source, its trunk groups and a sample mapping, and queue the period's import."""
    if UsageSource.objects.filter(name=SOURCE_NAME).exists():
        return
    office = EndOffice.objects.get(clli=OFFICE.clli)
    for name, customer_key in CUSTOMERS_BY_TRUNK.items():
        cic = companies.CUSTOMERS[customer_key].cic
        save_trunk_group(record=TrunkGroup(name=name, end_office=office, cic=cic, routing="direct"))
    mapping = Mapping(name="Example Gateway", layout=_MAPPING_LAYOUT, sample=_MAPPING_SAMPLE)
    sources.save_mapping(record=mapping)
    source = UsageSource(name=SOURCE_NAME, format="asterisk", inbox="softswitch")
    sources.save_source(record=source)
    rule = DiscardRule(source=source, reason=Reason.NO_TRUNK, value="local", note="Local calls")
    sources.save_rule(record=rule)
    content = gzip.compress("".join(_generate_records(period)).encode(), mtime=0)
    name = f"Master-{period}.csv.gz"
    receive_file(content=io.BytesIO(content), name=name, size=len(content), source=source)


def _generate_records(period: Period) -> Iterator[str]:
    random = Random(f"{SOURCE_NAME} {period.month}")
    for day in period.days():
        is_weekday = day.weekday() < 5
        call_count = random.randint(150, 190) if is_weekday else random.randint(80, 100)
        if day.day == MISSING_DAY:
            call_count = 0
        elif day.day == LOW_VOLUME_DAY:
            call_count = 25
        for second in sorted(random.sample(range(86_400), call_count)):
            yield _generate_record(random, day, second)


def _generate_record(random: Random, day: date, second: int) -> str:
    """Return one line of Asterisk's Master.csv, for a call at this second of the day."""
    caller = traffic.local_number(random, OFFICE)
    # A local call has no trunk. The known trunks are listed twice, so that they get more calls.
    trunks = ["", *CUSTOMERS_BY_TRUNK, *CUSTOMERS_BY_TRUNK]
    if day.day > 20:
        trunks.append(UNKNOWN_TRUNK)
    trunk = random.choice(trunks)
    if trunk:
        called = traffic.remote_number(random, TERRITORY, is_originating=True)
    else:
        called = f"{OFFICE.npa_nxx}0100"
    start = datetime.combine(day, time()) + timedelta(seconds=second)
    duration = int(random.expovariate(1 / 300))
    columns = {
        "accountcode": "",
        "src": caller,
        "dst": called,
        "dcontext": "access" if trunk else "local",
        "clid": caller,
        "channel": f"PJSIP/{caller}-{second:08x}",
        "dstchannel": f"PJSIP/{trunk or called}-{second + 1:08x}",
        "lastapp": "Dial",
        "lastdata": "",
        "start": start,
        "answer": start,
        "end": start + timedelta(seconds=duration),
        "duration": duration,
        "billsec": duration,
        "disposition": "ANSWERED",
        "amaflags": "DOCUMENTATION",
        "uniqueid": f"{day.day}.{second}",
    }
    return ",".join(f'"{value}"' for value in columns.values()) + "\n"
