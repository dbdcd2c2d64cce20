"""Time zone names."""

from functools import cache
from zoneinfo import available_timezones

US_ZONES = {
    "America/New_York": "Eastern",
    "America/Chicago": "Central",
    "America/Denver": "Mountain",
    "America/Phoenix": "Arizona",
    "America/Los_Angeles": "Pacific",
    "America/Anchorage": "Alaska",
    "America/Adak": "Aleutian",
    "Pacific/Honolulu": "Hawaii",
    "America/Puerto_Rico": "Atlantic",
    "Pacific/Guam": "Chamorro",
    "Pacific/Pago_Pago": "Samoa",
    "UTC": "Universal",
}


@cache
def _known() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() - {"localtime", "Factory"}}


def is_time_zone(name: str) -> bool:
    return _known().get(name.lower()) == name


def proper_zone_name(name: str) -> str:
    """The name in its right case, or unchanged if it is unknown."""
    return _known().get(name.lower(), name)


def zone_choices(also: str = "") -> list[tuple[str, str]]:
    usual = [(name, f"{label} ({name})") for name, label in US_ZONES.items()]
    return usual if not also or also in US_ZONES else [*usual, (also, also)]
