"""The revision symbols that a change may carry. None may contradict the numbers."""

from datetime import timedelta

from tariffs.changes import Change, Nature
from tariffs.models import Filing, Paragraph

MEANINGS = {
    "C": "A rule or a condition has changed.",
    "D": "A rate or a rule is discontinued.",
    "I": "A rate is increased.",
    "M": "Material has moved from one place in the tariff to another.",
    "N": "A rate or a rule is new.",
    "R": "A rate is reduced.",
    "S": "Material from a recent revision is reissued unchanged.",
    "T": "The wording has changed, but no rate or rule has.",
    "Z": "An error is corrected.",
}
# Every legend has the first, and may have the others.
ALWAYS, OPTIONAL = "CDIMNRT", "SZ"
NONE = "-"
# A change that is carried onto the next revision before it is this old counts as reissued.
REISSUE_WINDOW = timedelta(days=30)


def printed(letters: str) -> str:
    """MI as (M)(I)."""
    return "".join(f"({letter})" for letter in letters if letter != NONE)


def options(change: Change, filing: Filing) -> list[str]:
    """The proposed letters, then any that the administrator may put in their place."""
    moved = "M" if change.changed_page or change.reordered else ""
    if change.nature == Nature.SAME:
        if moved:
            return ["M", "T"] if change.reordered else ["M"]
        found = ["S", NONE] if _is_reissued(change, filing) else [NONE, "S"]
    else:
        letters = _letters(change)
        if filing.corrects_errors:
            letters.sort(key=lambda each: each != "Z")
        found = [moved + each + change.direction for each in letters]
    return [each for each in found if set(each) <= {*filing.tariff.symbols, NONE}]


def _letters(change: Change) -> list[str]:
    if change.nature == Nature.NEW:
        return ["N", "C", "T"] if isinstance(change.new, Paragraph) else ["N"]
    if change.nature == Nature.PRICE:
        renamed = change.old is not None and str(change.old) != str(change.new)
        return ["T", "", "C", "Z"] if renamed else ["", "C", "Z"]
    if change.nature == Nature.CONDITION:
        return ["C", "", "Z"] if change.direction else ["C", "Z"]
    return ["T", "C", "Z"] if change.nature == Nature.WORDING else ["C", "T", "Z"]


def _is_reissued(change: Change, filing: Filing) -> bool:
    old = change.old
    if old is None or old.symbol in ("", "S"):
        return False
    return filing.effective_on < old.page.filing.effective_on + REISSUE_WINDOW


def why_not(change: Change, filing: Filing) -> str:
    """Why the letters are limited to what they are."""
    reasons = {
        Nature.SAME: "It says the same as before",
        Nature.WORDING: "Only its wording differs",
        Nature.FIGURES: "It is a paragraph that was changed",
        Nature.CONDITION: "What it states or applies to has changed",
        Nature.NEW: "It is new",
    }
    directions = {
        "I": "The rate is higher than the one it replaces",
        "R": "The rate is lower than the one it replaces",
        "IR": "The rate is higher in part and lower in part",
    }
    allowed = " or ".join(printed(each) or "nothing" for each in options(change, filing))
    reason = directions.get(change.direction) or reasons[change.nature]
    return f"{reason}, so it can be marked only {allowed}."
