"""One carrier's softswitch: Asterisk records with a lost day, local calls and an unknown trunk."""

import gzip
import io
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from random import Random

from carriers.models import EndOffice, TrunkGroup
from carriers.services.carriers import save_trunk_group
from common.dates import last_day, period_text
from meetpoint.demo import cast, traffic
from usage.models import DiscardRule, Mapping, Reason, UsageSource
from usage.services import sources
from usage.services.importing import receive_file

CARRIER, NAME = "prairie", "Ogallala softswitch"
TERRITORY = cast.CARRIERS[CARRIER].territories[0]
OFFICE = TERRITORY.offices[0]
TRUNKS = {"longline-1": "longline", "sample-1": "sample"}
# Left for the visitor to add.
NEW_TRUNK = "longline-2"
LOST_DAY, THIN_DAY = 12, 19

_SAMPLE = """Example Gateway call report
Began|Tenths|From|To|Out trunk
09/15/2026 08:15:02|945|3085550100|4155550199|longline-1
09/15/2026 08:20:40|310|3085550101|4025550142|sample-1"""
_FIELDS = ("start_time", "duration", "calling_number", "called_number", "trunk_out")


def set_up(period: date) -> None:
    """In the carrier's scope. It queues the import of that month's records."""
    if UsageSource.objects.filter(name=NAME).exists():
        return
    office = EndOffice.objects.get(clli=OFFICE.clli)
    for name, customer in TRUNKS.items():
        cic = cast.CUSTOMERS[customer].cic
        save_trunk_group(record=TrunkGroup(name=name, end_office=office, cic=cic, routing="direct"))
    fields = dict(zip(_FIELDS, _SAMPLE.splitlines()[1].split("|"), strict=True))
    layout = {"separator": "|", "skip_lines": 2, "fields": fields, "duration_unit": "tenths"}
    sources.save_mapping(record=Mapping(name="Example Gateway", layout=layout, sample=_SAMPLE))
    source = UsageSource(name=NAME, format="asterisk", inbox="softswitch")
    sources.save_source(record=source)
    rule = DiscardRule(source=source, reason=Reason.NO_TRUNK, value="local", note="Local calls")
    sources.save_rule(record=rule)
    content = gzip.compress("".join(_records(period)).encode(), mtime=0)
    name = f"Master-{period_text(period)}.csv.gz"
    receive_file(content=io.BytesIO(content), name=name, size=len(content), source=source)


def _records(period: date) -> Iterator[str]:
    random = Random(f"{NAME} {period}")
    for day in range(1, last_day(period).day + 1):
        midnight = datetime(period.year, period.month, day)
        usual = random.randint(150, 190) if midnight.weekday() < 5 else random.randint(80, 100)
        for second in sorted(
            random.sample(range(86_400), {LOST_DAY: 0, THIN_DAY: 25}.get(day, usual))
        ):
            near = f"{OFFICE.npa_nxx}01{random.randrange(100):02d}"
            trunk = random.choice(["", *TRUNKS, *TRUNKS, *[NEW_TRUNK] * (day > 20)])
            far = traffic.far_number(random, TERRITORY, True) if trunk else f"{OFFICE.npa_nxx}0100"
            start, seconds = midnight + timedelta(seconds=second), int(random.expovariate(1 / 300))
            cells = (
                *("", near, far, "access" if trunk else "local", near),
                *(
                    f"PJSIP/{near}-{second:08x}",
                    f"PJSIP/{trunk or far}-{second + 1:08x}",
                    "Dial",
                    "",
                ),
                *(start, start, start + timedelta(seconds=seconds), seconds, seconds),
                *("ANSWERED", "DOCUMENTATION", f"{day}.{second}"),
            )
            yield ",".join(f'"{cell}"' for cell in cells) + "\n"
