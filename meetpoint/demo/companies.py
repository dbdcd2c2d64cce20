"""The demo's carriers, customers and sign-ins. All of them are fictional."""

from dataclasses import dataclass, field
from typing import NamedTuple

PASSWORD = "meetpoint-demo"


@dataclass(frozen=True)
class DemoOffice:
    clli: str
    npa_nxx: str
    v: int
    h: int
    owns_tandem: bool
    billing_percent: int = 100


@dataclass(frozen=True)
class Territory:
    """Describes a carrier's network and customers in one state."""

    state: str
    tariff: str
    time_zone: str
    tandem_v: int
    tandem_h: int
    area_codes: tuple[str, ...]
    offices: tuple[DemoOffice, ...]
    # These are keys of CUSTOMERS.
    customers: tuple[str, ...]
    voip_share: int | None = None


@dataclass(frozen=True)
class DemoCarrier:
    name: str
    ocn: str
    remit_to: str
    territories: tuple[Territory, ...]


class DemoFactor(NamedTuple):
    kind: str
    percent: int
    direction: str = ""
    call_type: str = ""


@dataclass(frozen=True)
class DemoCustomer:
    name: str
    acna: str
    cic: str
    address: str
    calls_per_month: int
    # This maps each call type other than access to its share of the customer's calls.
    other_traffic: dict[str, float] = field(default_factory=dict)
    factors: tuple[DemoFactor, ...] = ()


@dataclass(frozen=True)
class DemoSignIn:
    label: str
    email: str
    roles_by_carrier: dict[str, str]


CUSTOMERS = {
    "longline": DemoCustomer(
        name="Example Longline Corporation",
        acna="EXL",
        cic="9701",
        address="100 Example Plaza\nDallas, TX 75201",
        calls_per_month=16_000,
        factors=(
            DemoFactor("piu", 62),
            DemoFactor("piu", 80, direction="originating", call_type="toll_free"),
            DemoFactor("pvu", 18),
        ),
    ),
    "sample": DemoCustomer(
        name="Sample Networks LLC",
        acna="SMP",
        cic="9042",
        address="22 Sample Street\nDenver, CO 80202",
        calls_per_month=7_000,
    ),
    "placeholder": DemoCustomer(
        name="Placeholder Wireless",
        acna="PLW",
        cic="9555",
        address="5 Placeholder Way\nSeattle, WA 98101",
        calls_per_month=5_000,
        other_traffic={"wireless": 1.0},
        factors=(DemoFactor("intermta", 12),),
    ),
    "mockup": DemoCustomer(
        name="Mockup Cable Voice",
        acna="MCV",
        cic="9318",
        address="31 Mockup Avenue\nTrenton, NJ 08608",
        calls_per_month=6_000,
        other_traffic={"local": 0.6, "transit": 0.3},
        factors=(DemoFactor("piu", 35), DemoFactor("pvu", 90)),
    ),
}

EASTERN = "America/New_York"
CENTRAL = "America/Chicago"
NEW_JERSEY_AREA_CODES = ("201", "609", "732", "856", "908", "973")

PRAIRIE_NEBRASKA = Territory(
    state="NE",
    tariff="mobius-ne",
    time_zone=CENTRAL,
    tandem_v=6995,
    tandem_h=5325,
    area_codes=("308", "402", "531"),
    offices=(
        DemoOffice("EXMPNE01DS0", "308555", v=7040, h=5470, owns_tandem=True),
        DemoOffice("EXMPNE02DS0", "402555", v=6901, h=4936, owns_tandem=False, billing_percent=45),
    ),
    customers=("longline", "sample"),
)
PRAIRIE_MISSOURI = Territory(
    state="MO",
    tariff="twtelecom-mo",
    time_zone=CENTRAL,
    tandem_v=7027,
    tandem_h=4203,
    area_codes=("314", "417", "573", "660", "816"),
    offices=(
        DemoOffice("EXMPMO01DS0", "816555", v=7052, h=4195, owns_tandem=True),
        DemoOffice("EXMPMO02DS0", "660555", v=7113, h=4175, owns_tandem=False),
    ),
    customers=("longline", "placeholder"),
)
HARBOR_NEW_YORK = Territory(
    state="NY",
    tariff="mosaic-ny",
    time_zone=EASTERN,
    tandem_v=4640,
    tandem_h=1630,
    area_codes=("212", "315", "518", "716", "914"),
    offices=(DemoOffice("EXMPNY01DS0", "518555", v=4677, h=1618, owns_tandem=True),),
    customers=("longline", "sample"),
    voip_share=40,
)
HARBOR_NEW_JERSEY = Territory(
    state="NJ",
    tariff="mosaic-nj",
    time_zone=EASTERN,
    tandem_v=5015,
    tandem_h=1430,
    area_codes=NEW_JERSEY_AREA_CODES,
    offices=(
        DemoOffice("EXMPNJ01DS0", "973555", v=5139, h=1389, owns_tandem=False, billing_percent=70),
    ),
    customers=("longline",),
)
TURNPIKE_NEW_JERSEY = Territory(
    state="NJ",
    tariff="cavalier-nj",
    time_zone=EASTERN,
    tandem_v=5015,
    tandem_h=1430,
    area_codes=NEW_JERSEY_AREA_CODES,
    offices=(DemoOffice("EXMPNJ11DS0", "908555", v=5049, h=1419, owns_tandem=True),),
    customers=("longline", "sample", "mockup"),
    voip_share=45,
)

CARRIERS = {
    "prairie": DemoCarrier(
        name="Example Prairie Telephone",
        ocn="9901",
        remit_to="PO Box 1\nOgallala, NE 69153",
        territories=(PRAIRIE_NEBRASKA, PRAIRIE_MISSOURI),
    ),
    "harbor": DemoCarrier(
        name="Example Harbor Communications",
        ocn="9902",
        remit_to="PO Box 2\nAlbany, NY 12201",
        territories=(HARBOR_NEW_YORK, HARBOR_NEW_JERSEY),
    ),
    "turnpike": DemoCarrier(
        name="Example Turnpike Telecom",
        ocn="9903",
        remit_to="PO Box 3\nNewark, NJ 07101",
        territories=(TURNPIKE_NEW_JERSEY,),
    ),
}

SIGN_INS = (
    DemoSignIn("Billing clerk", "clerk@demo.example", dict.fromkeys(CARRIERS, "clerk")),
    DemoSignIn("Customer", "customer@demo.example", dict.fromkeys(CARRIERS, "customer")),
    DemoSignIn("Owner", "owner@demo.example", dict.fromkeys(CARRIERS, "owner")),
    DemoSignIn(
        "Tariff administrator",
        "tariffs@demo.example",
        {"prairie": "tariff_admin", "harbor": "auditor"},
    ),
    DemoSignIn("Auditor", "auditor@demo.example", {"prairie": "auditor"}),
)
# The Customer sign-in sees this customer's accounts.
SIGNED_IN_CUSTOMER = "longline"


def ban_for(territory: Territory, customer_key: str) -> str:
    """Return a customer's billing account number in a territory, such as NE1001."""
    return f"{territory.state}{1001 + list(CUSTOMERS).index(customer_key)}"
