"""Times are binned as pandas bins them, and missing or doubtful ones are named."""

import io

import numpy as np
import pandas as pd
import pytest

from hgigraph import cluster_slices, summarize
from hgigraph._cli import main


def edges_at(times):
    return pd.DataFrame(
        {"source": "a", "target": ["b", "c"] * len(times), "time": pd.Series(times).repeat(2).array}
    )


pytestmark = pytest.mark.filterwarnings("ignore:the .* slices are too thin")


def times_of(times, **options):
    return cluster_slices(edges_at(times), **options).index.unique("time").tolist()


SECONDS = 1_700_000_000 + np.random.default_rng(0).integers(0, 40_000_000, 300)
STAMPS = pd.to_datetime(SECONDS, unit="s")


@pytest.mark.parametrize(
    ("every", "starts"),
    [
        ("15min", STAMPS.floor("15min")),
        (7200, STAMPS.floor("2h")),
        ("1D", STAMPS.floor("D")),
        (pd.Timedelta(days=2), STAMPS.floor("2D")),
        ("1W", STAMPS.to_period("W").start_time),
        ("1M", STAMPS.to_period("M").start_time),
        ("3 months", STAMPS.to_period("Q").start_time),
        ("1Y", STAMPS.to_period("Y").start_time),
    ],
    ids=lambda each: str(each)[:8],
)
def test_dates_text_and_unix_seconds_fall_into_the_same_bins(every, starts):
    expected = sorted(set(starts))
    assert times_of(STAMPS, every=every) == expected
    assert (
        list(map(pd.Timestamp, times_of(STAMPS.strftime("%d %b %Y %X"), every=every))) == expected
    )
    assert times_of(SECONDS, every=every) == [start.timestamp() for start in expected]


def test_a_day_starts_at_midnight_in_its_own_zone():
    local = STAMPS.tz_localize("UTC").tz_convert("Europe/Paris")
    assert times_of(local, every="1D") == sorted(set(local.floor("D")))


def test_two_spellings_of_an_instant_are_one_slice():
    times = ["2024-01-01T10:00+01:00", "2024-01-01T09:30Z", "2024-01-01T09:00Z"]
    assert times_of(times) == times[:0:-1]


def test_day_and_month_that_cannot_be_told_apart_are_named():
    times = ["02/01/2024", "01/03/2024"]
    with pytest.warns(UserWarning, match="day and month"):
        assert times_of(times) == times
    with pytest.raises(ValueError, match="day and month"):
        times_of(times, every="1M")
    assert times_of([*times, "13/01/2024"], every="1M") == ["2024-01-01", "2024-03-01"]


def test_a_spreadsheets_day_numbers_are_not_binned_as_seconds_in_silence():
    with pytest.warns(UserWarning, match="all 3 times into one slice"):
        times_of([45306, 45325, 45624], every="1D")


@pytest.mark.parametrize("every", [0, -1, float("nan"), "soon", "1m", "1.5M", True, [1], "."])
def test_a_bad_width_is_refused(every):
    with pytest.raises(ValueError, match="every must be"):
        times_of([1, 2], every=every)


def test_a_summary_finds_the_bins_of_its_labels():
    edges = edges_at(STAMPS)
    records = summarize(edges, cluster_slices(edges, every="1M")).to_records()
    assert sum(row["inside"] + row["leaving"] / 2 for row in records) == len(edges)


@pytest.mark.parametrize("gap", ["NA", "n/a", ""])
def test_the_command_bins_times_and_names_a_missing_one(gap, tmp_path, capsys):
    edges, path = edges_at(["23.02.2024 10:00", "1.02.2024 9:00", "2.03.2024 0:00"]), tmp_path / "e"
    edges.to_csv(path, index=False)
    assert not main(["detect", str(path), "--time=time", "--every=1M"])
    assert set(pd.read_csv(io.StringIO(capsys.readouterr().out))["time"]) == {
        "2024-02-01",
        "2024-03-01",
    }
    edges.loc[3, "time"] = gap
    edges.to_csv(path, index=False)
    assert main(["detect", str(path), "--time=time"]) == 1
    assert "line 5" in capsys.readouterr().err
    with pytest.raises(ValueError, match="row 3 has no time"):
        cluster_slices(edges)
