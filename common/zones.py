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
def _zones_by_lowercase_name() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() - {"localtime", "Factory"}}


def is_time_zone(name: str) -> bool:
    return _zones_by_lowercase_name().get(name.lower()) == name


def normalize_zone_name(name: str) -> str:
    """Return the zone's name with its correct capitals, or unchanged if it is unknown."""
    return _zones_by_lowercase_name().get(name.lower(), name)


def zone_choices(also: str = "") -> list[tuple[str, str]]:
    """Return the US time zones as form choices, followed by `also` if it is another zone."""
    choices = [(name, f"{label} ({name})") for name, label in US_ZONES.items()]
    if also and also not in US_ZONES:
        choices.append((also, also))
    return choices
