"""Splits a duration such as "30min", "1.5 s" or "1h 30min" into its terms.

pandas is not asked to, since it may be absent, and since it guesses: it reads both "1m" and "30" as fixed
lengths, in minutes and in nanoseconds.
"""

import re
from fractions import Fraction

# The spellings of each of NumPy's units, in lower case.
_SPELLINGS = {
    "W": "w wk wks week weeks",
    "D": "d day days",
    "h": "h hr hrs hour hours",
    "m": "t min mins minute minutes",
    "s": "s sec secs second seconds",
    "ms": "ms msec milli millis millisecond milliseconds",
    "us": "us \N{MICRO SIGN}s \N{GREEK SMALL LETTER MU}s usec micro micros microsecond microseconds",
    "ns": "ns nsec nano nanos nanosecond nanoseconds",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_CALENDAR_UNIT = re.compile(r"(mo|mon|month|q|quarter|y|yr|year)s?|[mqy]e", re.IGNORECASE)
# A dot just after a unit, as in "1h.30min", may separate two terms, so it starts no fraction.
_TERM = r"([0-9]+(?:\.[0-9]*)?|(?<![^\W\d_])\.[0-9]+)\s*([^\W\d_]+)(?:,?\s+)?"
# The end of a printed timedelta, such as "1 day, 0:30:00". Its hours are whole: in .NET's "1.02:03:04",
# the 1 counts days.
_CLOCK = r"(?<![0-9.])([0-9]+):([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)$"
_EXAMPLES = 'give numbers with units, such as "30min", "1.5s" or "1h 30min"'


def terms(name: str, text: str) -> list[tuple[Fraction, str]]:
    """Each number with its unit, as NumPy spells that."""
    written = re.sub(_CLOCK, r"\1h \2min \3s", text.strip())
    if written.isalpha():  # A frequency of pandas, such as "h".
        written = f"1{written}"
    if written.startswith("-"):
        raise ValueError(f"{name} is {text!r}; it must be zero or more, with no sign")
    if not re.fullmatch(f"(?:{_TERM})+", written):
        raise ValueError(f"{name} is {text!r}, which is not a duration; {_EXAMPLES}")
    return [(Fraction(number), _unit(name, text, unit)) for number, unit in re.findall(_TERM, written)]


def _unit(name: str, text: str, spelling: str) -> str:
    # In pandas, "MS" is the start of a month.
    if spelling in ("m", "M", "MS"):
        raise ValueError(
            f'{name} is {text!r}, which is ambiguous; write "min" for minutes or "ms" for milliseconds, and '
            "give months in days, as they have no fixed length"
        )
    if _CALENDAR_UNIT.fullmatch(spelling):
        raise ValueError(f"{name} is {text!r}, which has no fixed length; give it in days")
    if spelling.lower() not in _UNITS:
        raise ValueError(f"{name} is {text!r}, whose unit {spelling!r} is unknown; {_EXAMPLES}")
    return _UNITS[spelling.lower()]
