"""Generates a fictional carrier and its calls, which are the same in every format and run."""

from pathlib import Path

import duckdb

OFFICES = 4
ACCOUNTS = 10
SECONDS_PER_DAY = 86_400

# Each statement writes the view `calls` to a file in one format.
FORMATS = {
    "standard": """
        COPY (SELECT start_time, (tenths * 0.1) AS duration, direction, cic, calling_number,
                     called_number, end_office, routing FROM calls) TO '{path}' (FORMAT csv)
    """,
    # Excel saves US dates, capitals, punctuated numbers, padding and CRLF, and drops zeros.
    "spreadsheet": """
        CREATE MACRO punctuated(n) AS format('({{}}) {{}}-{{}}', n[:3], n[4:6], n[7:]);
        COPY (
            SELECT strftime(start_time, '%-m/%-d/%Y %-I:%M:%S %p') AS "Start Time",
                   (tenths * 0.1) AS "Duration",
                   upper(direction[1]) || direction[2:] AS "Direction",
                   cic::INTEGER AS "CIC", punctuated(calling_number) AS "Calling Number",
                   punctuated(called_number) AS "Called Number",
                   lower(end_office) || ' ' AS "End Office", routing AS "Routing"
            FROM calls
        ) TO '{path}' (FORMAT csv, NEW_LINE '\r\n')
    """,
    "emi": """
        COPY (
            SELECT rpad(concat(
                CASE direction WHEN 'originating' THEN '110101' ELSE '110120' END,
                strftime(start_time, '%y%m%d'), '10', calling_number, '00010', called_number,
                CASE direction WHEN 'originating' THEN '1' ELSE '2' END, '00000', cic, '0',
                (routing = 'tandem')::INTEGER, '000', strftime(start_time, '%H%M%S'),
                format('{{:04d}}{{:03d}}', tenths // 600, tenths % 600)), 210, '0')
            FROM calls
        ) TO '{path}' (FORMAT csv, HEADER false)
    """,
}


def write_carrier(folder: Path, *, offices: int = OFFICES, accounts: int = ACCOUNTS) -> None:
    folder.mkdir()
    (folder / "carrier.toml").write_text(
        'slug = "bench"\nname = "Example Telephone"\nocn = "9901"\nremit_to = "PO Box 1"\n'
        'tariffs = ["mobius-ne", "interstate-example"]\n'
    )
    switches = [
        f"EXMPNE0{n}DS0,NE,America/Chicago,{7000 + 40 * n},5400,6995,5325,30823{n}"
        for n in range(offices)
    ]
    customers = [f"NE{n},Example Customer {n},{700 + n:04},NE" for n in range(accounts)]
    (folder / "end_offices.csv").write_text(
        "\n".join(["clli,state,time_zone,v,h,tandem_v,tandem_h,npa_nxx", *switches])
    )
    (folder / "accounts.csv").write_text("\n".join(["ban,name,cics,state", *customers]))


def write_calls(
    path: Path,
    calls: int,
    *,
    format: str = "standard",
    first_day: str = "2026-09-01",
    days: int = 30,
    seed: int = 0,
    offices: int = OFFICES,
    accounts: int = ACCOUNTS,
) -> Path:
    """Write a call file whose calls are in order of time and spread evenly over the days."""
    seconds = days * SECONDS_PER_DAY
    with duckdb.connect() as db:
        db.execute(
            f"""
            SET enable_progress_bar = false;
            CREATE MACRO pick(n, salt, choices) AS
                -- A single hash leaves the low bits of neighboring numbers alike.
                ((hash(hash(n * 16 + salt), {seed}) >> 16) % choices)::BIGINT;
            CREATE VIEW calls AS
            SELECT TIMESTAMP '{first_day}' + to_seconds(n * {seconds} // {calls}) AS start_time,
                   pick(n, 0, 6000) AS tenths,
                   ['originating', 'terminating'][1 + pick(n, 1, 2)] AS direction,
                   format('{{:04d}}', 700 + pick(n, 2, {accounts})) AS cic,
                   pick(n, 3, {offices}) AS office, 'EXMPNE0' || office || 'DS0' AS end_office,
                   format('30823{{}}{{:04d}}', office, pick(n, 4, 10000)) AS near,
                   ['308', '402', '212', '415', '800'][1 + pick(n, 5, 5)]
                       || (2000000 + pick(n, 6, 7999999)) AS far,
                   if(direction = 'originating', near, far) AS calling_number,
                   if(direction = 'originating', far, near) AS called_number,
                   ['direct', 'tandem'][1 + pick(n, 7, 2)] AS routing
            FROM range({calls}) numbers (n);
            {FORMATS[format].format(path=path)}
            """
        )
    return path
