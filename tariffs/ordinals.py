"""Writes and reads the revision numbers that some tariffs spell out."""

from django.contrib.humanize.templatetags.humanize import ordinal

_FIRST_NINETEEN = (
    "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh Twelfth Thirteenth "
    "Fourteenth Fifteenth Sixteenth Seventeenth Eighteenth Nineteenth"
)
_TENS = "Twenty Thirty Forty Fifty Sixty Seventy Eighty Ninety"


def _list_words() -> list[str]:
    words = _FIRST_NINETEEN.split()
    for tens in _TENS.split():
        words += [f"{tens[:-1]}ieth", *(f"{tens}-{word}" for word in words[:9])]
    return words


NUMBERS_BY_WORD = {word: number for number, word in enumerate(_list_words(), start=1)}
_WORDS_BY_NUMBER = {number: word for word, number in NUMBERS_BY_WORD.items()}


def ordinal_word(number: int) -> str:
    """Return a word such as "Twenty-First". From 100 on, the number is written in digits."""
    return _WORDS_BY_NUMBER.get(number) or str(ordinal(number))
