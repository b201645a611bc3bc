"""Parses dates and times in the formats that programs and people commonly write."""

import re
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_FULL_MONTHS = (
    "january february march april may june july august september october november december"
)
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\b")
_CLOCK = re.compile(
    r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\b\.?)?", re.IGNORECASE
)
_ZONE = re.compile(
    r" ?(?:(?:UTC|GMT)?([+-]\d\d?):?(\d\d)?\b|([A-Z]{1,4})\b)?"
    r" ?(?:[\[(]?([A-Za-z]+/[\w/+-]+|[A-Z]{3,4}(?=\)))[\])]?)?"
)
_HOURS_EAST = {
    **{"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "EET": 2},
    **{"EEST": 3, "MSK": 3, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13},
    **{"EDT": -4, "EST": -5, "CDT": -5, "CST": -6, "MDT": -6, "MST": -7, "PDT": -7, "PST": -8},
}
_LONGEST = 100  # characters in a date


def as_dates(texts: list[str], *, is_day_first: bool) -> list[datetime] | None:
    """Parse the texts as dates, or return `None` if any of them is not a date."""
    try:
        return [_as_date(text.strip(), is_day_first) for text in texts]
    except (ValueError, KeyError, OverflowError, OSError):
        return None


def _as_date(text: str, is_day_first: bool) -> datetime:
    if len(text) > _LONGEST:
        raise ValueError(text)
    if text[4:5] == "-":
        with suppress(ValueError):
            return datetime.fromisoformat(text)
    if not (clock := _CLOCK.search(text)):
        return _day(text, is_day_first)
    zone = _ZONE.match(text, clock.end())
    assert zone is not None  # it matches the empty text
    day = _day(f"{text[: clock.start()].rstrip('T')} {text[zone.end() :]}", is_day_first)
    hour = int(clock[1]) if not clock[5] else int(clock[1]) % 12 + 12 * (clock[5] in "pP")
    return day.replace(
        hour=hour,
        minute=int(clock[2]),
        second=int(clock[3] or 0),
        microsecond=int((clock[4] or "").ljust(6, "0")[:6]),
        tzinfo=_zone(*zone.groups()),
    )


def _zone(hours: str, minutes: str, short_name: str, place: str) -> tzinfo | None:
    if hours:
        return timezone(timedelta(hours=int(hours), minutes=int(hours[0] + (minutes or "0"))))
    if short_name:
        return timezone(timedelta(hours=_HOURS_EAST[short_name]))
    return ZoneInfo(place) if place else None


def _day(text: str, is_day_first: bool) -> datetime:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\b(of|at)\b", "", _WEEKDAY.sub("", text.lower()))
    words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"\d+", text)
    leads_with_year = bool(numbers) and len(numbers[0]) == 4
    if len(words) == 1 and re.search(rf"\b{words[0]}", _FULL_MONTHS):
        if len(numbers) == 1 and not leads_with_year:  # "May 24" could give a day or a year
            raise ValueError(text)
        month = str(_MONTHS.index(words[0][:3]) + 1)
        year, day = [*numbers, "1"][:2] if leads_with_year else numbers[::-1]
    elif words:
        raise ValueError(text)
    elif leads_with_year:
        year, month, day = [*numbers, "1"] if len(numbers) == 2 and "." not in text else numbers
    else:
        day, month, year = numbers if is_day_first else [*numbers[1::-1], *numbers[2:]]
    if len(year) not in (2, 4):
        raise ValueError(text)
    century = 0 if len(year) == 4 else 1900 if int(year) > 68 else 2000  # the rule of POSIX
    return datetime(century + int(year), int(month), int(day))
