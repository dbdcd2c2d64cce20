"""What one cell means, however it was typed or saved. None is a cell that cannot be read."""

import calendar
import re
import unicodedata
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from common.dates import FIRST_YEAR, LAST_YEAR

SERIAL_ZERO = datetime(1899, 12, 30)
MAX_SECONDS = 10_000_000

_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'([-+=@\d].*)', re.DOTALL)


def unwrapped(cell: str) -> str:
    """Without padding, or the ="..." or apostrophe that keeps a spreadsheet's cell as text."""
    cell = cell.strip()
    found = _KEPT_AS_TEXT.fullmatch(cell)
    return (found[1] or found[2] or "").strip() if found else cell


def _plain(cell: str) -> str:
    """Full-width digits and the like as their plain forms, and a real minus as a hyphen."""
    text = unwrapped(cell)
    return text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")


def word(cell: str) -> str:
    """For comparing without regard to case, spacing, punctuation or accents."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", unwrapped(cell)).lower())


def code(cell: str, *, letters: bool = False) -> str | None:
    """A CIC, or with `letters` an OCN, with the zeros that spreadsheets drop. Zero is none."""
    text = _plain(cell).upper()
    if not text:
        return ""
    if found := re.fullmatch(r"(?:([0-9])[,. ]?([0-9]{3})|([0-9]{1,4}))(?:[.,]00?)?", text):
        digits = "".join(filter(None, found.groups()))
        return digits.zfill(4) if int(digits) else ""
    return text if letters and re.fullmatch(r"[0-9A-Z]{4}", text) else None


def name_key(cell: str) -> str:
    """What two spellings of one name share. A number is the same with or without its zeros."""
    text = _plain(cell).lower()
    found = re.fullmatch(r"0*([0-9]+?)(?:\.0)?", text)
    return found[1] if found else text


_EXPONENT = re.compile(r"([0-9])(?:[.,]([0-9]+))?[eE]([-+]?[0-9]{1,3})")


def _without_exponent(text: str) -> str | None:
    """9.735550199E+09 still has all its digits; 9.73E+09 has lost some for good."""
    found = _EXPONENT.fullmatch(text)
    if not found:
        return text
    fraction = found[2] or ""
    if len(fraction) < int(found[3]):
        return None
    return format(Decimal(f"{found[1]}.{fraction}e{found[3]}").normalize(), "f")


def phone(cell: str) -> str | None:
    """Ten digits for a number of the plan, 011 and the rest for one abroad, blank for none."""
    text = _without_exponent(_plain(cell))
    if text is None:
        return None
    digits = re.sub(r"[^0-9]", "", re.sub(r"^([0-9]+)[.,]00?$", r"\1", text))
    # "anonymous", "N/A" and the like.
    if not digits:
        return ""
    if re.search(r"[A-Za-z]", text):
        return text.lower()
    if re.match(r"\(?\+ ?[2-9]", text):
        return f"011{digits}"
    return digits[1:] if len(digits) == 11 and digits[0] == "1" else digits


def number(cell: str) -> Decimal | None:
    """One that is not negative. A comma is a decimal mark unless it sets off three digits."""
    text = _without_exponent(_plain(cell).removeprefix("+")) or ""
    if re.fullmatch(r"[1-9][0-9]{0,2}([, '’][0-9]{3})+(\.[0-9]*)?", text):
        text = re.sub(r"[, '’]", "", text)
    elif re.fullmatch(r"[1-9][0-9]{0,2}([. ][0-9]{3})+,[0-9]+", text):
        text = re.sub(r"[. ]", "", text)
    if not re.fullmatch(r"[0-9]{1,20}([.,][0-9]{0,20})?|[.,][0-9]{1,20}", text):
        return None
    return Decimal(text.replace(",", "."))


_ELAPSED = re.compile(r"(?:([0-9]{1,3}):([0-5][0-9])|([0-5]?[0-9])):([0-5][0-9])([.,][0-9]{1,9})?")


def tenths(cell: str, *, unit: Decimal = Decimal(1)) -> int | None:
    """A duration in tenths of a second: a number of `unit` seconds, or h:mm:ss."""
    if found := _ELAPSED.fullmatch(_plain(cell)):
        hours, minutes, lone_minutes, whole, fraction = found.groups()
        # 1:30 may be hours or minutes. Only a fraction shows that it ends in seconds.
        if lone_minutes and not fraction:
            return None
        seconds = Decimal(whole + (fraction or "").replace(",", "."))
        seconds += int(hours or 0) * 3600 + int(minutes or lone_minutes) * 60
    elif (count := number(cell)) is not None:
        seconds = count * unit
    else:
        return None
    return int((seconds * 10).to_integral_value(ROUND_HALF_UP)) if seconds < MAX_SECONDS else None


_ZONE_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "HST": -10, "AKST": -9, "AKDT": -8} | {
    f"{zone}{season}T": hours + (season == "D")
    for zone, hours in {"E": -5, "C": -6, "M": -7, "P": -8}.items()
    for season in "SD"
}
_MOMENT = re.compile(
    r"(?P<day>.{6,40}?)(?:T|,? +(?:AT |- )?|_)"
    r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2})(?P<fraction>[.,][0-9]+)?)?"
    r"(?: ?(?P<half>[AP])\.?M\.?)?"
    r" ?(?P<zone>[A-Z]{1,4})?(?P<offset>[-+][0-9]{1,2}(?::?[0-9]{2})?)?"
)
_COMPACT = re.compile(r"([0-9]{8})[T _]?([0-9]{2})([0-9]{2})([0-9]{2})(\.[0-9]+)?(Z|[-+][0-9:]+)?")
_MONTHS = {
    name.upper(): month
    for month in range(1, 13)
    for name in (calendar.month_abbr[month], calendar.month_name[month])
} | {"SEPT": 9}
# Where month and day could stand either way round.
EITHER_WAY = re.compile(r"([0-9]{1,2})[-/]([0-9]{1,2})[-/]([0-9]{4}|[0-9]{2})")


def moment(cell: str, *, day_first: bool = False) -> datetime | None:
    """A date with its time. It has a time zone only if the cell gives one."""
    text = _plain(cell).upper()
    if compact := _COMPACT.fullmatch(text):
        text = "{} {}:{}:{}{}{}".format(*compact.groups(""))
    try:
        found = _MOMENT.fullmatch(text)
        when = _on_the_clock(found, day_first) if found else _counted_moment(text)
    except (ValueError, KeyError, OverflowError):
        return None
    return when if when and FIRST_YEAR <= when.year <= LAST_YEAR else None


def _counted_moment(text: str) -> datetime | None:
    if re.fullmatch(r"[0-9]{5}([.,][0-9]{1,20})?", text):
        # A spreadsheet's serial day holds a time only to about a second.
        seconds = (Decimal(text.replace(",", ".")) * 86400).to_integral_value(ROUND_HALF_UP)
        return SERIAL_ZERO + timedelta(seconds=int(seconds))
    if re.fullmatch(r"1[0-9]{9}(\.[0-9]{1,6}|[0-9]{3})?", text):
        # Seconds or milliseconds since 1970.
        fraction = text[10:].removeprefix(".").ljust(6, "0")
        return datetime.fromtimestamp(int(text[:10]), UTC).replace(microsecond=int(fraction))
    return None


def _on_the_clock(found: re.Match[str], day_first: bool) -> datetime | None:
    on, hour = day(found["day"], day_first=day_first), int(found["hour"])
    if on is None or (found["half"] and not 1 <= hour <= 12):
        return None
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "P")
    micros = int((found["fraction"] or "")[1:7].ljust(6, "0"))
    clock = (hour, int(found["minute"]), int(found["second"] or 0), micros)
    return datetime(on.year, on.month, on.day, *clock, _zone(found["zone"], found["offset"]))


def _zone(name: str | None, offset: str | None) -> timezone | None:
    if not offset:
        return timezone(timedelta(hours=_ZONE_HOURS[name])) if name else None
    digits = offset[1:].replace(":", "")
    hours, minutes = (int(digits[:-2]), int(digits[-2:])) if len(digits) > 2 else (int(digits), 0)
    if hours > 14 or minutes > 59 or _ZONE_HOURS[name or "Z"]:
        raise ValueError(offset)
    return timezone(int(f"{offset[0]}1") * timedelta(hours=hours, minutes=minutes))


@lru_cache(maxsize=4096)
def day(cell: str, *, day_first: bool = False) -> date | None:
    """Slashes and hyphens have the month first, unless told otherwise. Dots have the day first."""
    text = re.sub(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*\.?,? +", "", _plain(cell).upper())
    parts = re.split(r"[-/., ]+", re.sub(r"(?<=[0-9])(ST|ND|RD|TH)\b", "", text))
    if re.fullmatch(r"[0-9]{8}", text):
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return None
    if len(parts[0]) == 4 and parts[0].isdigit():
        year, month, of_month = parts
    elif parts[0] not in _MONTHS and (day_first or "." in text or parts[1] in _MONTHS):
        of_month, month, year = parts
    else:
        month, of_month, year = parts
    if not re.fullmatch(r"[0-9]{2}|[0-9]{4}", year):
        return None
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    try:
        return date(century + int(year), _MONTHS.get(month) or int(month), int(of_month))
    except (ValueError, OverflowError):
        return None
