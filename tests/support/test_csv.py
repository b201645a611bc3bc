from hypothesis import given
from hypothesis import strategies as st

from hgigraph._support import as_csv, columns_as_csv

texts = st.text('a1 \t\r\n\0",#%=+-@', max_size=3)


@given(st.lists(st.tuples(texts, st.integers(), st.none() | texts), max_size=3), st.booleans())
def test_columns_are_written_as_rows_are(rows, raw):
    columns = {name: [row[place] for row in rows] for place, name in enumerate("abc")}
    assert columns_as_csv(columns, raw=raw) == as_csv(["abc", *rows], raw=raw)
