"""The standard call file: a table with a header, as CSV or a workbook."""

import re
from pathlib import Path

from common.files.reading import Columns, Layout, find_layout
from common.files.text import write_clean_text
from usage.engine import Engine, literal

COLUMNS = Columns(
    required=(
        "start_time",
        "duration",
        "direction",
        "cic",
        "calling_number",
        "called_number",
        "end_office",
        "routing",
    ),
    optional=(
        "call_id",
        "call_type",
        "jurisdiction",
        "ocn",
        "trunk_group",
        "calling_lrn",
        "called_lrn",
        "jip",
    ),
    synonyms={
        "start_time": ("start", "call start", "start date time", "date time", "timestamp"),
        "duration": ("seconds", "duration seconds", "duration sec", "duration s", "billsec"),
        "cic": ("carrier code",),
        "calling_number": ("calling", "from", "from number", "ani", "caller"),
        "called_number": ("called", "to", "to number", "dnis", "dialed number"),
        "end_office": ("clli", "end office clli", "office"),
        "routing": ("route",),
    },
)


def read(engine: Engine, source: Path) -> None:
    clean = engine.scratch / "clean.txt"
    write_clean_text(source, clean)
    engine.db.execute(_records_view(clean, find_layout(clean, COLUMNS)))


def _records_view(clean: Path, layout: Layout) -> str:
    """Reads whole lines and splits them in SQL. DuckDB's own CSV reader numbers no rows, and a
    stray quotation mark there swallows the good records that follow it."""
    separator, width = literal(layout.separator), len(layout.headings)
    needed = max(layout.positions[name] for name in COLUMNS.required) + 1
    mark = re.escape(layout.separator)
    quoted_cell = literal(f'( *=?"(?:[^"]|"")*" *|[^{mark}]*){mark}')
    cells = ",\n".join(
        f"bare(coalesce(cells[{layout.positions[name] + 1}], '')) AS {name}"
        if name in layout.positions
        else f"'' AS {name}"
        for name in (*COLUMNS.required, *COLUMNS.optional)
    )
    time_heading = literal(layout.headings[layout.positions["start_time"]].strip())
    return f"""
        CREATE MACRO bare(cell) AS
            CASE WHEN cell = '' OR (cell >= '(' AND NOT suffix(cell, ' ') AND NOT prefix(cell, '='))
                 THEN cell
                 ELSE trim(regexp_replace(cell, '^\\s*(?:=?"(.*)"|''(.*))\\s*$', '\\1\\2'),
                           ' \t') END;

        CREATE VIEW records AS
        WITH lines AS (
            SELECT row_number() OVER () AS line, text
            FROM read_csv({literal(clean)}, columns = {{'text': 'VARCHAR'}}, header = false,
                          auto_detect = false, delim = '\x1f', quote = '', escape = '',
                          compression = 'none')
        ), split AS (
            SELECT line, text,
                   CASE WHEN contains(text, '"')
                        THEN regexp_extract_all(text || {separator}, {quoted_cell}, 1)
                        ELSE string_split(text, {separator}) END AS cells
            FROM lines
            WHERE line > {layout.header_line} AND regexp_matches(text, '[^\\s",;|]')
        ), named AS (
            SELECT line, text, {cells},
                   CASE WHEN len(cells) <= {width} THEN len(cells) >= {needed}
                        ELSE trim(array_to_string(cells[{width + 1}:], ''), ' "') = '' END
                       AS well_formed
            FROM split
        )
        SELECT * FROM named
        -- A header repeated where files were joined, and a line of totals, are not records.
        WHERE CASE WHEN direction = ''
                   THEN NOT regexp_matches(text, '(?i)^\\W*(grand |sub)?totals?\\b')
                   ELSE start_time <> {time_heading} END
    """
