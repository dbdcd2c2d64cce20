"""The forms that a page's number may take, and the order in which they sort."""

import re

_NUMBER = r"[1-9][0-9]{0,3}"
_PARTS = rf"{_NUMBER}(?:[.-]{_NUMBER})*"
# Pages with these words come before page 1, in this order.
WORDS = ("Title", "Preface", "Contents", "Index")
_ROMAN_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_ROMAN = "|".join(reversed(_ROMAN_NUMERALS))

PATTERN = rf"^(?:{_PARTS}[A-Z]?|(?:{'|'.join(WORDS)})(?: {_PARTS})?|(?:{_ROMAN})(?:\.{_NUMBER})*)\Z"


def is_valid(number: str) -> bool:
    return re.match(PATTERN, number) is not None


def is_named(number: str) -> bool:
    """Return whether the number starts with a word, as "Title" and "Preface 2" do."""
    return number.startswith(WORDS)


def sort_key(number: str) -> tuple[int, ...]:
    """Return a key by which 15.1 sorts between 15 and 16, and 15.10 after 15.9."""
    parts = tuple(int(part) for part in re.findall(r"[0-9]+", number))
    first_word = re.split(r"[ .]", number)[0]
    if first_word == WORDS[0]:
        return (0, 0, *parts)
    if first_word in _ROMAN_NUMERALS:
        return (0, 1, _ROMAN_NUMERALS.index(first_word), *parts)
    if first_word in WORDS:
        return (0, 1 + WORDS.index(first_word), *parts)
    if number[-1].isalpha():
        return (*parts, 0, ord(number[-1]))
    return parts


def next_decimal(number: str, used: set[str]) -> str:
    """Return a number that is not in use, for a page that directly follows this one."""
    stem, separator, last = number.rpartition(".")
    if separator and last.isdigit() and f"{stem}.{int(last) + 1}" not in used:
        return f"{stem}.{int(last) + 1}"
    if number in WORDS:
        candidate = f"{number} 1"
    elif number[-1].isupper():
        candidate = f"{number[:-1]}{chr(ord(number[-1]) + 1)}"
    else:
        candidate = f"{number}.1"
    return next_decimal(candidate, used) if candidate in used else candidate
