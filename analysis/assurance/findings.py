from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db import models


class Topic(models.TextChoices):
    LIMIT = "back_billing_limit", "Near the back-billing limit"
    UNRATED = "unrated", "Unrated minutes"
    SUSPENDED = "suspended", "Suspended minutes"
    PIU = "piu_gap", "PIU far from measured"
    NO_NUMBER = "no_calling_number", "No calling number"
    SWING = "swing", "Swing in minutes"
    TRUNK = "unbilled_trunk", "Trunk with no service"
    STIMULATION = "stimulation", "Access stimulation"


@dataclass(frozen=True, kw_only=True)
class Finding:
    topic: Topic
    text: str
    # Where to mend it.
    page: str
    period: date | None = None
    ban: str = ""
    end_office: str = ""
    minutes: Decimal | int | None = None
    # What may be unbilled. Below zero is what may be billed too much, or be lost.
    amount: Decimal | None = None
