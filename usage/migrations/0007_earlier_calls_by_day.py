"""Gives the files already imported their calls by day."""

from typing import Any

from django.db import migrations

# Row-level security binds a migration too, so this runs once for each carrier.
FILL = """
    SELECT set_config('meetpoint.carrier', %(carrier)s::text, true),
           set_config('meetpoint.bans', 'null', true);

    UPDATE usage_usagefile file SET calls_by_day = summed.by_day
    FROM (
        SELECT file_id, jsonb_object_agg(to_char(day, 'YYYY-MM-DD'), calls) AS by_day
        FROM (SELECT file_id, day, sum(calls) AS calls FROM usage_dailyusage GROUP BY 1, 2) days
        GROUP BY 1
    ) summed WHERE summed.file_id = file.id;

    SET CONSTRAINTS ALL IMMEDIATE;
"""


def fill(apps: Any, schema_editor: Any) -> None:
    for carrier in apps.get_model("carriers", "Carrier").objects.values_list("pk", flat=True):
        schema_editor.execute(FILL % {"carrier": int(carrier)}, params=None)


class Migration(migrations.Migration):
    dependencies = [("usage", "0006_calls_by_day")]
    operations = [migrations.RunPython(fill)]
