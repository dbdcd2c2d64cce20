"""The demo's companies and sign-ins. Every one is made up."""

from dataclasses import dataclass, field

PASSWORD = "meetpoint-demo"


@dataclass(frozen=True)
class Office:
    clli: str
    npa_nxx: str
    position: tuple[int, int]
    owns_tandem: bool
    billing_percent: int = 100


@dataclass(frozen=True)
class Territory:
    state: str
    tariff: str
    time_zone: str
    tandem: tuple[int, int]
    area_codes: tuple[str, ...]
    offices: tuple[Office, ...]
    # Keys of CUSTOMERS.
    customers: tuple[str, ...]
    voip_share: int | None = None


@dataclass(frozen=True)
class Company:
    name: str
    ocn: str
    remit_to: str
    territories: tuple[Territory, ...]


@dataclass(frozen=True)
class Customer:
    name: str
    acna: str
    cic: str
    address: str
    calls_a_month: int
    # The call types other than access that it sends, with the share of its calls that each has.
    other_traffic: dict[str, float] = field(default_factory=dict)
    # Factor, direction, call type and percent.
    factors: tuple[tuple[str, str, str, int], ...] = ()


CUSTOMERS = {
    "longline": Customer(
        "Example Longline Corporation",
        "EXL",
        "9701",
        "100 Example Plaza\nDallas, TX 75201",
        16_000,
        factors=(("piu", "", "", 62), ("piu", "originating", "toll_free", 80), ("pvu", "", "", 18)),
    ),
    "sample": Customer(
        "Sample Networks LLC", "SMP", "9042", "22 Sample Street\nDenver, CO 80202", 7_000
    ),
    "placeholder": Customer(
        "Placeholder Wireless",
        "PLW",
        "9555",
        "5 Placeholder Way\nSeattle, WA 98101",
        5_000,
        other_traffic={"wireless": 1.0},
        factors=(("intermta", "", "", 12),),
    ),
    "mockup": Customer(
        "Mockup Cable Voice",
        "MCV",
        "9318",
        "31 Mockup Avenue\nTrenton, NJ 08608",
        6_000,
        other_traffic={"local": 0.6, "transit": 0.3},
        factors=(("piu", "", "", 35), ("pvu", "", "", 90)),
    ),
}

EASTERN, CENTRAL = "America/New_York", "America/Chicago"
NEW_JERSEY = ("201", "609", "732", "856", "908", "973")
CARRIERS = {
    "prairie": Company(
        "Example Prairie Telephone",
        "9901",
        "PO Box 1\nOgallala, NE 69153",
        (
            Territory(
                "NE", "mobius-ne", CENTRAL, (6995, 5325), ("308", "402", "531"),
                (
                    Office("EXMPNE01DS0", "308555", (7040, 5470), owns_tandem=True),
                    Office("EXMPNE02DS0", "402555", (6901, 4936), False, billing_percent=45),
                ),
                ("longline", "sample"),
            ),
            Territory(
                "MO", "twtelecom-mo", CENTRAL, (7027, 4203), ("314", "417", "573", "660", "816"),
                (
                    Office("EXMPMO01DS0", "816555", (7052, 4195), owns_tandem=True),
                    Office("EXMPMO02DS0", "660555", (7113, 4175), owns_tandem=False),
                ),
                ("longline", "placeholder"),
            ),
        ),
    ),
    "harbor": Company(
        "Example Harbor Communications",
        "9902",
        "PO Box 2\nAlbany, NY 12201",
        (
            Territory(
                "NY", "mosaic-ny", EASTERN, (4640, 1630), ("212", "315", "518", "716", "914"),
                (Office("EXMPNY01DS0", "518555", (4677, 1618), owns_tandem=True),),
                ("longline", "sample"),
                voip_share=40,
            ),
            Territory(
                "NJ", "mosaic-nj", EASTERN, (5015, 1430), NEW_JERSEY,
                (Office("EXMPNJ01DS0", "973555", (5139, 1389), False, billing_percent=70),),
                ("longline",),
            ),
        ),
    ),
    "turnpike": Company(
        "Example Turnpike Telecom",
        "9903",
        "PO Box 3\nNewark, NJ 07101",
        (
            Territory(
                "NJ", "cavalier-nj", EASTERN, (5015, 1430), NEW_JERSEY,
                (Office("EXMPNJ11DS0", "908555", (5049, 1419), owns_tandem=True),),
                ("longline", "sample", "mockup"),
                voip_share=45,
            ),
        ),
    ),
}  # fmt: skip


@dataclass(frozen=True)
class SignIn:
    label: str
    email: str
    # By carrier.
    roles: dict[str, str]


SIGN_INS = (
    SignIn("Billing clerk", "clerk@demo.example", dict.fromkeys(CARRIERS, "clerk")),
    SignIn("Customer", "customer@demo.example", dict.fromkeys(CARRIERS, "customer")),
    SignIn("Owner", "owner@demo.example", dict.fromkeys(CARRIERS, "owner")),
    SignIn(
        "Tariff administrator",
        "tariffs@demo.example",
        {"prairie": "tariff_admin", "harbor": "auditor"},
    ),
    SignIn("Auditor", "auditor@demo.example", {"prairie": "auditor"}),
)
# Whose accounts the customer's sign-in sees.
SIGNED_IN_CUSTOMER = "longline"


def ban(territory: Territory, customer: str) -> str:
    return f"{territory.state}{1001 + list(CUSTOMERS).index(customer)}"
