from usage.models.area_codes import AreaCodeReport
from usage.models.files import ArchivePart, DailyUsage, Discard, SetAside, UsageFile
from usage.models.sources import DateOrder, DiscardRule, Mapping, UsageSource
from usage.reasons import Reason

__all__ = [
    "ArchivePart",
    "AreaCodeReport",
    "DailyUsage",
    "DateOrder",
    "Discard",
    "DiscardRule",
    "Mapping",
    "Reason",
    "SetAside",
    "UsageFile",
    "UsageSource",
]
