"""The option `every`, which groups times into bins of equal width."""

import math
import re
from datetime import date, datetime, timedelta, timezone
from numbers import Real
from typing import NamedTuple

Width = float | str | timedelta

_SECONDS = {"s": 1, "sec": 1, "second": 1, "min": 60, "minute": 60, "h": 3600, "hour": 3600}
_SECONDS |= {"d": 86_400, "day": 86_400, "w": 604_800, "week": 604_800}
_MONTHS = {
    "M": 1,
    "MS": 1,
    "month": 1,
    "Q": 3,
    "QS": 3,
    "quarter": 3,
    "Y": 12,
    "YS": 12,
    "year": 12,
}
_EPOCH, _FIRST_MONDAY = datetime(1970, 1, 1), datetime(1970, 1, 5)


class Bins(NamedTuple):
    """Bins of equal width. They are aligned with the start of 1970, or for weeks with a Monday."""

    width: float
    unit: str  # "seconds", "months", or "own" for the unit of the times (seconds, for dates)

    @classmethod
    def of(cls, every: object) -> "Bins":
        width, unit = math.nan, "seconds"
        if isinstance(every, timedelta):
            width = every.total_seconds()
        elif isinstance(every, Real) and not isinstance(every, bool):
            width, unit = float(every), "own"
        elif isinstance(every, str) and (
            match := re.fullmatch(r"(\d*\.?\d*) ?([a-zA-Z]*)", every[:50])
        ):
            count = float(match[1]) if match[1].strip(".") else 1.0 if match[2] else math.nan
            word = match[2].removesuffix("s") if len(match[2]) > 3 else match[2]
            if word in _MONTHS and count.is_integer():
                width, unit = count * _MONTHS[word], "months"
            else:
                width = count * (_SECONDS.get(word.lower(), math.nan) if word else 1)
                unit = "seconds" if word else "own"
        if not 1e-6 <= width < math.inf:
            raise ValueError(
                'every must be a number above 0, or a width such as "30s", "15min", "6h", "1D", '
                f'"1W", "1M" or "1Y", not {every!r}'
            )
        return cls(width=int(width) if width.is_integer() else width, unit=unit)

    def start_of(self, time: date | float) -> datetime | float:
        """Return the start of a time's bin: a date for a date, and a number for a number.

        If the width has a unit, such as "1D", a number is read as Unix time in seconds.
        """
        try:
            if isinstance(time, date):
                return self._start_of_date(time)
            if self.unit == "own":
                return round(time // self.width * self.width, 9)
            return int(self._start_of_date(datetime.fromtimestamp(time, timezone.utc)).timestamp())
        except (TypeError, ValueError, OverflowError, OSError):
            raise ValueError(
                f"every cannot bin the time {time!r}: it takes dates, numbers with a plain number "
                "as width, or Unix seconds"
            ) from None

    def _start_of_date(self, time: date) -> datetime:
        """Bin by the local time of the date's own zone, so that a day starts at midnight."""
        if not isinstance(time, datetime):
            return self._start_of_date(datetime(time.year, time.month, time.day))
        if self.unit == "months":
            year, month = divmod(
                int((12 * time.year + time.month - 1) // self.width * self.width), 12
            )
            start = datetime(year, month + 1, 1)
        else:
            width = timedelta(seconds=self.width)
            origin = _EPOCH if self.width % _SECONDS["week"] else _FIRST_MONDAY
            start = origin + (datetime.combine(time.date(), time.time()) - origin) // width * width
        localize = getattr(time.tzinfo, "localize", None)  # pytz's zones need that
        return localize(start) if localize else start.replace(tzinfo=time.tzinfo)
