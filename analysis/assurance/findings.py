from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import models


class FindingTopic(models.TextChoices):
    """The report lists findings in this order, with the most urgent topic first."""

    NEAR_LIMIT = "back_billing_limit", "Near the back-billing limit"
    UNRATED = "unrated", "Unrated minutes"
    SUSPENDED = "suspended", "Suspended minutes"
    PIU_GAP = "piu_gap", "PIU far from measured"
    NO_CALLING_NUMBER = "no_calling_number", "No calling number"
    SWING = "swing", "Swing in minutes"
    UNBILLED_TRUNK = "unbilled_trunk", "Trunk with no service"
    STIMULATION = "stimulation", "Access stimulation"


@dataclass(frozen=True, kw_only=True)
class AssuranceFinding:
    topic: FindingTopic
    text: str
    # This is the URL of the page where staff can investigate or correct the problem.
    page: str
    period: date | None = None
    ban: str = ""
    end_office: str = ""
    minutes: Decimal | int | None = None
    # A positive amount may be unbilled. A negative amount may be overbilled or at risk.
    amount: Decimal | None = None
