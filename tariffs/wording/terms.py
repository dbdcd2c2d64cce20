"""Reads a term's values from the sentences of one paragraph."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

from tariffs.wording.figures import find_dollars, find_quantities, split_sentences

Value = dict[str, Any]


class TermReading(NamedTuple):
    value: Value
    sentence: str
    # A reading with a higher score states the rule more directly.
    score: int


def _has(pattern: str, text: str) -> bool:
    return re.search(pattern, text, re.IGNORECASE) is not None


def _figure_near(cue: str, sentence: str, *units: str) -> tuple[Decimal, str] | None:
    """Return the value and unit of the figure that is closest to the cue."""
    match = re.search(cue, sentence, re.IGNORECASE)
    figures = [figure for figure in find_quantities(sentence) if figure.unit in units]
    if not (match and figures):
        return None

    def distance(start: int, end: int) -> int:
        return max(start - match.end(), match.start() - end)

    nearest = min(figures, key=lambda figure: distance(figure.start, figure.end))
    return nearest.value, nearest.unit


_BILL = r"\b(bill|invoice|statement)"
_NOT_A_DUE_DATE = (
    r"disput|claim|deposit|discontinu|disconnect|terminat|suspen|back.?bill|audit|refund|notice|"
    r"notif|withh[eo]ld|held back|credit|report"
)


def _read_due_date(sentence: str, paragraph: str) -> TermReading | None:
    if _has(_NOT_A_DUE_DATE, sentence):
        return None
    cue = r"\b(due|payable|delinquent|(must|shall) (be paid|pay)|payment (must|shall) be)\b"
    found = _figure_near(cue, sentence, "days")
    value: Value
    if found and _has(_BILL, sentence):
        value = {"days": int(found[0])}
        if _has(r"days\W+(after|from|of|following) (the )?(date of )?mailing|is mailed", sentence):
            value["counts_from"] = "mailing"
        elif _has(r"days\W+(after|from|of|following) (the )?(date of )?receipt", sentence):
            value["counts_from"] = "receipt"
        score = 2 if _has(r"non-?recurring", sentence) else 3
    elif _has(r"(due|payable) (up)?on receipt", sentence) and not _has("non-?recurring", sentence):
        value = {"days": 0, "counts_from": "receipt"}
        score = 1
    else:
        return None
    if _has(
        r"(holiday|weekend|sunday).{0,160}(next|following|first) \S*\s?(business|working|non)",
        paragraph,
    ):
        value["roll_to_business_day"] = True
    return TermReading(value, sentence, score)


def _read_late_fee(sentence: str, paragraph: str) -> TermReading | None:
    cue = (
        r"\blate\b|past.due|overdue|delinquent|unpaid (balance|amount)|"
        r"not (paid|received) (by|when)"
    )
    found = _figure_near(cue, sentence, "percent")
    if not found or _has(r"deposit|refund|overpay|collection agenc", sentence):
        return None
    is_monthly = _has(r"(per|a|each|every) month|monthly", sentence)
    if not is_monthly and _has(r"per (annum|year|day)|a year|annual|daily", sentence):
        return None
    value = {"percent": str(found[0]), "repeats": "monthly" if is_monthly else "once"}
    return TermReading(value, sentence, 2 + _has(r"\blate\b", sentence))


def _read_dispute_window(sentence: str, paragraph: str) -> TermReading | None:
    cue = r"disput|\bclaims?\b|contest|object(ion|s)?\b|challeng"
    # An aside, such as one on when the period starts, may have a figure of its own.
    without_asides = re.sub(r"\([^()]*(?:\(\d+\)[^()]*)?[a-z]{3} [a-z]{2}[^()]*\)", "", sentence)
    found = _figure_near(cue, without_asides, "days", "months")
    if not found or not _has(_BILL, sentence):
        return None
    if _has(r"resol[uv]|decision|settle|undisputed|discontinu|refund|respond|investigat", sentence):
        return None
    return TermReading({found[1]: int(found[0])}, sentence, 2 + _has("disput", sentence))


def _read_default_piu(sentence: str, paragraph: str) -> TermReading | None:
    piu = r"\bPIU\b|percent(age)? (of )?interstate|interstate (usage )?percent|percent\W+interstate"
    lacking = r"default|\bfail|absen[ct]|\bno\b|\bnot\b|never|until|\bassum"
    if not (_has(piu, sentence) or _has(r"%\)? interstate", sentence)):
        return None
    if not _has(lacking, sentence) or _has(
        r"PVU|VoIP|audit|example|\bvar(y|ies)|exceed|differ", sentence
    ):
        return None
    found = _figure_near(rf"default|{piu}|interstate", sentence, "percent")
    if not found or found[0] > 100 or found[0] % 1:
        return None
    return TermReading({"percent": int(found[0])}, sentence, 2 + _has("default", sentence))


def _read_minute_rounding(sentence: str, paragraph: str) -> TermReading | None:
    if not _has(r"minute", sentence) or _has(r"\bmile|penny|\bcents?\b|interrupt|outage", sentence):
        return None
    is_up = _has(
        r"round(ed|s)? (up|to the next)|next (higher|whole|full)|"
        r"(fraction|part) of a minute.{0,40}(full|whole) minute|one.minute increments",
        sentence,
    )
    if _has(r"not rounded", sentence) or not (is_up or _has(r"round.{0,30}nearest", sentence)):
        return None
    is_summed = _has(r"accumulat|summed|total|added|aggregat", paragraph)
    rule = "nearest"
    if is_up:
        rule = "each_call_up" if _has(r"\bcalls?\b", paragraph) and not is_summed else "up"
    return TermReading({"rule": rule}, sentence, 2 + is_summed)


def _read_returned_check(sentence: str, paragraph: str) -> TermReading | None:
    is_about_checks = _has(r"\b(check|draft|instrument)s?\b", sentence)
    dollars = find_dollars(sentence)
    if not (is_about_checks and dollars and _has(r"return|honored|insufficient", sentence)):
        return None
    value: Value = {"amount": str(dollars[0].value)}
    if _has(r"actual (fee|cost|charge)|bank\W*s? (own )?(fee|charge)", sentence):
        value["or_bank_fee"] = True
    return TermReading(value, sentence, 3)


def _read_back_billing(sentence: str, paragraph: str) -> TermReading | None:
    cue = r"back.?bill|not (be )?bill(ed)? for|unbilled|under.?bill|previously omitted"
    found = _figure_near(cue, sentence, "months")
    if not found or _has(r"audit|percentage|\bPIU\b", sentence):
        return None
    return TermReading({"months": int(found[0])}, sentence, 3)


READERS: dict[str, Callable[[str, str], TermReading | None]] = {
    "due_date": _read_due_date,
    "late_fee": _read_late_fee,
    "dispute_window": _read_dispute_window,
    "default_piu": _read_default_piu,
    "minute_rounding": _read_minute_rounding,
    "returned_check": _read_returned_check,
    "back_billing": _read_back_billing,
}


def read_term(key: str, paragraph: str) -> list[TermReading]:
    """Return what each of the paragraph's sentences says of the term, the most direct first."""
    if key not in READERS:
        return []
    readings = (READERS[key](sentence, paragraph) for sentence in split_sentences(paragraph))
    return sorted(filter(None, readings), key=lambda reading: -reading.score)


def describes_a_rule(text: str) -> bool:
    """Return whether the words seem to say how much is billed, or when."""
    topics = (
        r"\b(round(ed|ing)|prorat|pro.rat|minimum period|late (payment|fee)|past due|PIU|PVU|"
        r"deposit|credit|mileage|timed|back.?bill|billed|discount)"
    )
    return bool(find_quantities(text) or find_dollars(text)) or _has(topics, text)
