"""Gives the files already imported a source, a counting time and their counts of other records."""

from typing import Any

from django.db import migrations

# Row-level security binds a migration too, so this runs once for each carrier.
FILL = """
    SELECT set_config('meetpoint.carrier', %(carrier)s::text, true),
           set_config('meetpoint.bans', 'null', true),
           set_config('meetpoint.actor', 'upgrade', true);

    INSERT INTO usage_usagesource (carrier_id, name, is_default, format, time_zone, date_order,
        direction, expects_every_day, inbox)
    SELECT %(carrier)s, 'Uploads', true, '', '', '', '', true, ''
    WHERE EXISTS (SELECT FROM usage_usagefile);

    UPDATE usage_usagefile SET source_id = (SELECT id FROM usage_usagesource);
    UPDATE usage_archivepart SET counted_at = file.imported_at
        FROM usage_usagefile file WHERE file.id = file_id;
    UPDATE usage_dailyusage SET counted_at = file.imported_at
        FROM usage_usagefile file WHERE file.id = file_id;

    INSERT INTO usage_setaside (carrier_id, file_id, part_id, kind, day, reason, records, tenths)
    SELECT carrier_id, id, NULL::bigint, 'duplicates', NULL::date, '', duplicate, 0
    FROM usage_usagefile WHERE duplicate > 0
    UNION ALL
    SELECT file.carrier_id, file.id, part.id, 'suspended', NULL, key, value::bigint, 0
    FROM usage_usagefile file
    JOIN usage_archivepart part ON part.file_id = file.id AND part.kind = 'suspended'
    CROSS JOIN jsonb_each_text(file.suspended_by_reason);

    SET CONSTRAINTS ALL IMMEDIATE;
"""


def fill(apps: Any, schema_editor: Any) -> None:
    for carrier in apps.get_model("carriers", "Carrier").objects.values_list("pk", flat=True):
        schema_editor.execute(FILL % {"carrier": int(carrier)}, params=None)


class Migration(migrations.Migration):
    dependencies = [("usage", "0002_sources_and_suspense")]
    operations = [migrations.RunPython(fill)]
