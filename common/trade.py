"""The fixed terms of access billing. They are plain enums, so rating needs no Django."""

from enum import StrEnum


class LabeledEnum(StrEnum):
    """Gives an enum the `label` and `choices` that Django's `TextChoices` would."""

    @property
    def label(self) -> str:
        return _LABELS.get(self.value, self.value.replace("_", " ").capitalize())

    @classmethod
    def choices(cls) -> list[tuple[str, str]]:
        return [(member.value, member.label) for member in cls]


class Direction(LabeledEnum):
    ORIGINATING = "originating"
    TERMINATING = "terminating"


class Routing(LabeledEnum):
    DIRECT = "direct"
    TANDEM = "tandem"


class Route(LabeledEnum):
    """Says whether a call went through a tandem and, if so, whose tandem it was."""

    DIRECT = "direct"
    OWN_TANDEM = "own_tandem"
    OTHER_TANDEM = "other_tandem"


class CallType(LabeledEnum):
    STANDARD = "standard"
    TOLL_FREE = "toll_free"
    N500 = "500"
    N700 = "700"
    N900 = "900"
    TRANSIT = "transit"
    LOCAL = "local"
    WIRELESS = "wireless"


ACCESS_CALL_TYPES = frozenset(
    {CallType.STANDARD, CallType.TOLL_FREE, CallType.N500, CallType.N700, CallType.N900}
)


class CallClass(LabeledEnum):
    """Gives the jurisdiction that a call's own record shows, before any factor is applied."""

    INTERSTATE = "interstate"
    INTRASTATE = "intrastate"
    UNDETERMINED = "undetermined"


class Jurisdiction(LabeledEnum):
    """Gives the jurisdiction in which minutes are billed, once the factors have split them."""

    INTERSTATE = "interstate"
    INTRASTATE_VOIP = "intrastate_voip"
    INTRASTATE = "intrastate"


class Interconnection(LabeledEnum):
    """Says how a wireless carrier connects to the network."""

    INDIRECT = "indirect"
    TYPE_1 = "type_1"
    TYPE_2A = "type_2a"
    TYPE_2B = "type_2b"


class FactorKind(LabeledEnum):
    PIU = "piu"
    PVU = "pvu"
    INTERMTA = "intermta"
    COMMON_LINE = "common_line"
    # This one divides monthly charges, and is reported as part of a PIU report.
    FACILITY_PIU = "facility_piu"


CALL_FACTORS = tuple(kind for kind in FactorKind if kind != FactorKind.FACILITY_PIU)


def call_factor_choices() -> list[tuple[str, str]]:
    return [(kind.value, kind.label) for kind in CALL_FACTORS]


class Unit(LabeledEnum):
    MINUTE = "minute"
    MINUTE_MILE = "minute_mile"
    QUERY = "query"
    CALL = "call"
    MONTH = "month"
    MONTH_MILE = "month_mile"
    EACH = "each"


USAGE_UNITS = frozenset({Unit.MINUTE, Unit.MINUTE_MILE, Unit.QUERY, Unit.CALL})
MONTHLY_UNITS = frozenset({Unit.MONTH, Unit.MONTH_MILE})


class Cause(LabeledEnum):
    """Says what caused an outage."""

    CARRIER = "carrier_fault"
    TESTS = "carrier_tests"
    CUSTOMER = "customer_fault"
    OUTSIDE = "outside"


class Ground(LabeledEnum):
    """Says why service is disconnected."""

    NON_PAYMENT = "non_payment"
    FRAUD = "fraud"
    HARM = "harm"
    LAW = "law"
    VIOLATION = "violation"
    BREACH = "breach"
    EQUIPMENT = "equipment"
    RETURNED_CHECK = "returned_check"
    UNPAID_DEPOSIT = "unpaid_deposit"
    OLD_DEBT = "old_debt"
    INACTIVITY = "inactivity"


class Pricing(LabeledEnum):
    FIXED = "fixed"
    MIRRORED = "mirrored"
    ICB = "icb"


class ContractPriceKind(LabeledEnum):
    """Says how a contract's price relates to the tariff's rates."""

    PRICE = "price"
    DISCOUNT = "discount"
    ADDED = "added"
    SOLE = "sole"


# These kinds of contract price need no rate in the tariff.
CONTRACT_ONLY_CHARGES = frozenset({ContractPriceKind.ADDED, ContractPriceKind.SOLE})

# Any other value is labeled with its own words, capitalized.
_LABELS = {
    "price": "Contract rate in place of the tariff rate",
    "discount": "Discount off the tariff rate",
    "added": "Contract charge in addition to tariff charges",
    "sole": "Contract charge in place of all tariff charges",
    "common_line": "Common line share",
    "toll_free": "Toll-free",
    "intrastate_voip": "Intrastate VoIP",
    "own_tandem": "The carrier's own tandem",
    "other_tandem": "Another carrier's tandem",
    "indirect": "Not directly connected",
    "type_2a": "Type 2A",
    "type_2b": "Type 2B",
    "piu": "PIU",
    "pvu": "PVU",
    "intermta": "InterMTA",
    "facility_piu": "Facility PIU",
    "non_payment": "Non-payment",
    "fraud": "Fraud or unauthorized use",
    "harm": "Harm to the network or its people",
    "law": "A law or a regulator's order",
    "violation": "Violation of the tariff",
    "breach": "Breach of contract",
    "equipment": "Equipment that may do harm",
    "old_debt": "Debt from earlier service",
    "inactivity": "Lack of use",
    "minute_mile": "Minute per mile",
    "month_mile": "Month per mile",
    "icb": "ICB",
    "carrier_fault": "A fault in the carrier's network",
    "carrier_tests": "The carrier's tests or adjustments",
    "customer_fault": "Customer-caused",
    "outside": "A third party, or beyond the carrier's control",
}

STATES = {
    "AL": "Alabama",
    "AK": "Alaska",
    "AS": "American Samoa",
    "AZ": "Arizona",
    "AR": "Arkansas",
    "CA": "California",
    "CO": "Colorado",
    "CT": "Connecticut",
    "DE": "Delaware",
    "DC": "District of Columbia",
    "FL": "Florida",
    "GA": "Georgia",
    "GU": "Guam",
    "HI": "Hawaii",
    "ID": "Idaho",
    "IL": "Illinois",
    "IN": "Indiana",
    "IA": "Iowa",
    "KS": "Kansas",
    "KY": "Kentucky",
    "LA": "Louisiana",
    "ME": "Maine",
    "MD": "Maryland",
    "MA": "Massachusetts",
    "MI": "Michigan",
    "MN": "Minnesota",
    "MS": "Mississippi",
    "MO": "Missouri",
    "MT": "Montana",
    "NE": "Nebraska",
    "NV": "Nevada",
    "NH": "New Hampshire",
    "NJ": "New Jersey",
    "NM": "New Mexico",
    "NY": "New York",
    "NC": "North Carolina",
    "ND": "North Dakota",
    "MP": "Northern Mariana Islands",
    "OH": "Ohio",
    "OK": "Oklahoma",
    "OR": "Oregon",
    "PA": "Pennsylvania",
    "PR": "Puerto Rico",
    "RI": "Rhode Island",
    "SC": "South Carolina",
    "SD": "South Dakota",
    "TN": "Tennessee",
    "TX": "Texas",
    "UT": "Utah",
    "VT": "Vermont",
    "VI": "Virgin Islands",
    "VA": "Virginia",
    "WA": "Washington",
    "WV": "West Virginia",
    "WI": "Wisconsin",
    "WY": "Wyoming",
}


def state_choices() -> list[tuple[str, str]]:
    return list(STATES.items())
