import django.core.validators
import django.db.models.deletion
import django.db.models.expressions
import pgtrigger.compiler
from django.db import migrations, models

import carriers.models.carrier
import common.db.constraints
import common.tenancy
import common.trade


class Migration(migrations.Migration):
    replaces = [
        ("usage", "0001_initial"),
        ("usage", "0002_sources_and_suspense"),
        ("usage", "0003_earlier_files"),
        ("usage", "0004_required_source"),
        ("usage", "0005_retention_and_indexes"),
        ("usage", "0006_calls_by_day"),
        ("usage", "0007_earlier_calls_by_day"),
        ("usage", "0008_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("carriers", "0005_tokens_and_webhooks"),
    ]

    operations = [
        migrations.CreateModel(
            name="AreaCodeReport",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("file_date", models.DateField()),
                ("places", models.JSONField()),
                ("loaded_at", models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.CreateModel(
            name="Mapping",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="For example, the make of the switch.", max_length=60
                    ),
                ),
                ("layout", models.JSONField()),
                ("sample", models.TextField(blank=True)),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="usage_mapping_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_mapping_policy"
                    ),
                    models.UniqueConstraint(
                        fields=("carrier", "name"),
                        name="one_mapping",
                        violation_error_message="There is already a mapping of this name.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{sample}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{sample}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="80a9476382974ac6217befe14e8ff791a99b0260",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_68c33",
                            table="usage_mapping",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="UsageSource",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        help_text="For example, the switch or the tandem owner.", max_length=60
                    ),
                ),
                ("is_default", models.BooleanField(default=False, editable=False)),
                (
                    "format",
                    models.CharField(
                        blank=True,
                        help_text="A built-in format. Leave blank to detect it.",
                        max_length=40,
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(
                        blank=True,
                        help_text="A time that includes an offset, such as -05:00, always uses that offset.",
                        max_length=60,
                        validators=[carriers.models.carrier.validate_time_zone],
                    ),
                ),
                (
                    "date_order",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("month_first", "Month first: 09/01/2026 is September 1"),
                            ("day_first", "Day first: 01/09/2026 is September 1"),
                        ],
                    ),
                ),
                (
                    "direction",
                    models.TextField(
                        blank=True,
                        choices=common.trade.Direction.choices,
                        help_text="Used for records that have no direction, such as FreeSWITCH's.",
                    ),
                ),
                (
                    "expects_every_day",
                    models.BooleanField(
                        default=True,
                        help_text="Clear this for a source that does not have calls every day.",
                        verbose_name="warn of missing and low-volume days",
                    ),
                ),
                (
                    "inbox",
                    models.CharField(
                        blank=True,
                        help_text="Files placed in this folder on the server are imported automatically.",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[a-z0-9][a-z0-9_-]*\\Z",
                                "Use lowercase letters, digits and hyphens.",
                            )
                        ],
                        verbose_name="inbox folder",
                    ),
                ),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "mapping",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="sources",
                        to="usage.mapping",
                    ),
                ),
            ],
            options={
                "verbose_name": "source",
                "ordering": ("name",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="usage_usagesource_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_usagesource_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="mapping", name="usage_usagesource_own_mapping"
                    ),
                    models.UniqueConstraint(
                        fields=("carrier", "name"),
                        name="one_source",
                        violation_error_message="There is already a source of this name.",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("is_default", True)),
                        fields=("carrier",),
                        name="one_default_source",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("inbox", ""), _negated=True),
                        fields=("carrier", "inbox"),
                        name="one_source_an_inbox",
                        violation_error_message="Another source has that inbox.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="847e04f205523dc16f20aff9a62d690ebb4c1f92",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_a15d1",
                            table="usage_usagesource",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="UsageFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255, verbose_name="file")),
                ("size", models.BigIntegerField()),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
                ("format", models.TextField()),
                ("time_zone", models.TextField(blank=True)),
                ("received_at", models.DateTimeField(auto_now_add=True, verbose_name="received")),
                ("imported_at", models.DateTimeField(null=True)),
                ("read", models.BigIntegerField(default=0)),
                ("accepted", models.BigIntegerField(default=0)),
                ("duplicate", models.BigIntegerField(default=0)),
                ("suspended", models.BigIntegerField(default=0)),
                ("suspended_by_reason", models.JSONField(default=dict)),
                ("first_day", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
                (
                    "date_order",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("month_first", "Month first: 09/01/2026 is September 1"),
                            ("day_first", "Day first: 01/09/2026 is September 1"),
                        ],
                    ),
                ),
                ("discarded", models.BigIntegerField(default=0)),
                ("member", models.TextField(blank=True)),
                ("remarks", models.JSONField(default=list)),
                (
                    "rework",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
                ("withdrawal_note", models.TextField(blank=True)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                (
                    "mapping",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="files",
                        to="usage.mapping",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="files",
                        to="usage.usagesource",
                    ),
                ),
                ("erased_at", models.DateTimeField(null=True)),
                ("replaced_parts", models.JSONField(default=list)),
                ("calls_by_day", models.JSONField(default=dict)),
            ],
            options={
                "verbose_name": "call file",
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="usage_usagefile_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_usagefile_policy"
                    ),
                    common.db.constraints.SameCarrier(field="job", name="usage_usagefile_own_job"),
                    models.CheckConstraint(
                        condition=models.Q(
                            (
                                "read",
                                django.db.models.expressions.CombinedExpression(
                                    django.db.models.expressions.CombinedExpression(
                                        models.F("accepted"), "+", models.F("duplicate")
                                    ),
                                    "+",
                                    models.F("suspended"),
                                ),
                            )
                        ),
                        name="every_record_accounted_for",
                    ),
                    common.db.constraints.SameCarrier(
                        field="source", name="usage_usagefile_own_source"
                    ),
                    common.db.constraints.SameCarrier(
                        field="mapping", name="usage_usagefile_own_mapping"
                    ),
                    common.db.constraints.SameCarrier(
                        field="rework", name="usage_usagefile_own_rework"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{stored_name,job_id,rework_id,replaced_parts,calls_by_day}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{stored_name,job_id,rework_id,replaced_parts,calls_by_day}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="c654b447be7158ca397481f5c3ccbea037303ec9",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_f06a5",
                            table="usage_usagefile",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="DiscardRule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reason",
                    models.TextField(
                        choices=[
                            ("cells", "Wrong number of fields"),
                            ("kind", "Record type is not billable"),
                            ("date", "Impossible or unreadable date"),
                            ("duration", "Negative or unreadable duration"),
                            ("no_trunk", "No trunk used (not access traffic)"),
                            ("trunk_group", "Unknown trunk group"),
                            ("direction", "Unknown direction"),
                            ("end_office", "Unknown end office"),
                            ("npa_nxx", "No end office serves the number"),
                            ("routing", "Unknown routing"),
                            ("cic", "Missing or unreadable CIC or OCN"),
                            ("call_type", "Unknown call type"),
                            ("jurisdiction", "Unknown jurisdiction"),
                            ("number", "Phone number rounded by a spreadsheet"),
                            ("calling", "Calling number starts with"),
                            ("called", "Called number starts with"),
                        ],
                        verbose_name="discard when",
                    ),
                ),
                (
                    "value",
                    models.CharField(
                        blank=True,
                        help_text="The record type, trunk group or other value shown in Suspense, or the first digits of a phone number. Leave blank to discard every record with this reason.",
                        max_length=200,
                    ),
                ),
                (
                    "note",
                    models.CharField(
                        help_text="Saved with each record.",
                        max_length=200,
                        verbose_name="explanation",
                    ),
                ),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rules",
                        to="usage.usagesource",
                    ),
                ),
            ],
            options={
                "ordering": ("reason", "value"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="usage_discardrule_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_discardrule_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="source", name="usage_discardrule_own_source"
                    ),
                    models.UniqueConstraint(
                        fields=("source", "reason", "value"),
                        name="one_discard_rule",
                        violation_error_message="The source already has this rule.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="283dfde8becb9227b3f71ed4c2b1cefa1f739e33",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_41dbb",
                            table="usage_discardrule",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="DailyUsage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("cic", models.TextField(blank=True)),
                ("ocn", models.TextField(blank=True)),
                ("direction", models.TextField(choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(choices=common.trade.CallType.choices)),
                ("routing", models.TextField(choices=common.trade.Routing.choices)),
                ("call_class", models.TextField(choices=common.trade.CallClass.choices)),
                ("has_calling_number", models.BooleanField()),
                ("calls", models.BigIntegerField()),
                ("answered", models.BigIntegerField()),
                ("tenths", models.BigIntegerField()),
                ("minutes_up", models.BigIntegerField()),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "end_office",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="carriers.endoffice",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="usage.usagefile",
                    ),
                ),
                ("counted_at", models.DateTimeField()),
            ],
            options={
                "verbose_name_plural": "calls",
                "indexes": [
                    models.Index(
                        fields=["carrier", "cic", "day"], name="usage_daily_carrier_88f2eb_idx"
                    ),
                    models.Index(
                        fields=["end_office", "cic"], name="usage_daily_end_off_2559e1_idx"
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="usage_dailyusage_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_dailyusage_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="file", name="usage_dailyusage_own_file"
                    ),
                    common.db.constraints.SameCarrier(
                        field="end_office", name="usage_dailyusage_own_end_office"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="ArchivePart",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(
                        choices=[
                            ("calls", "Calls"),
                            ("duplicates", "Duplicates"),
                            ("suspended", "Suspended"),
                            ("discarded", "Discarded"),
                        ]
                    ),
                ),
                ("version", models.PositiveSmallIntegerField(default=2)),
                ("stored_name", models.TextField()),
                ("sha256", models.TextField()),
                ("records", models.BigIntegerField()),
                ("first_day", models.DateField(null=True)),
                ("last_day", models.DateField(null=True)),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="parts",
                        to="usage.usagefile",
                    ),
                ),
                ("counted_at", models.DateTimeField()),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["carrier", "last_day"], name="usage_archi_carrier_f58805_idx"
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="usage_archivepart_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_archivepart_policy"
                    ),
                    common.db.constraints.SameCarrier(
                        field="file", name="usage_archivepart_own_file"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Discard",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reason",
                    models.TextField(
                        choices=[
                            ("cells", "Wrong number of fields"),
                            ("kind", "Record type is not billable"),
                            ("date", "Impossible or unreadable date"),
                            ("duration", "Negative or unreadable duration"),
                            ("no_trunk", "No trunk used (not access traffic)"),
                            ("trunk_group", "Unknown trunk group"),
                            ("direction", "Unknown direction"),
                            ("end_office", "Unknown end office"),
                            ("npa_nxx", "No end office serves the number"),
                            ("routing", "Unknown routing"),
                            ("cic", "Missing or unreadable CIC or OCN"),
                            ("call_type", "Unknown call type"),
                            ("jurisdiction", "Unknown jurisdiction"),
                            ("number", "Phone number rounded by a spreadsheet"),
                            ("calling", "Calling number starts with"),
                            ("called", "Called number starts with"),
                        ]
                    ),
                ),
                ("value", models.TextField(blank=True, null=True)),
                ("note", models.CharField(max_length=200, verbose_name="explanation")),
                ("actor", models.TextField(verbose_name="user")),
                ("created_at", models.DateTimeField(verbose_name="date")),
                ("records", models.BigIntegerField(blank=True, null=True)),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="usage.usagefile",
                    ),
                ),
                (
                    "job",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.job",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="usage_discard_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_discard_policy"
                    ),
                    common.db.constraints.SameCarrier(field="file", name="usage_discard_own_file"),
                    common.db.constraints.SameCarrier(field="job", name="usage_discard_own_job"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{job_id}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{job_id}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="731f4b675e1b5405b8ecd5c636894339b497d7d9",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_a9a15",
                            table="usage_discard",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="SetAside",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.TextField(
                        choices=[
                            ("calls", "Calls"),
                            ("duplicates", "Duplicates"),
                            ("suspended", "Suspended"),
                            ("discarded", "Discarded"),
                        ]
                    ),
                ),
                ("day", models.DateField(null=True)),
                (
                    "reason",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("cells", "Wrong number of fields"),
                            ("kind", "Record type is not billable"),
                            ("date", "Impossible or unreadable date"),
                            ("duration", "Negative or unreadable duration"),
                            ("no_trunk", "No trunk used (not access traffic)"),
                            ("trunk_group", "Unknown trunk group"),
                            ("direction", "Unknown direction"),
                            ("end_office", "Unknown end office"),
                            ("npa_nxx", "No end office serves the number"),
                            ("routing", "Unknown routing"),
                            ("cic", "Missing or unreadable CIC or OCN"),
                            ("call_type", "Unknown call type"),
                            ("jurisdiction", "Unknown jurisdiction"),
                            ("number", "Phone number rounded by a spreadsheet"),
                            ("calling", "Calling number starts with"),
                            ("called", "Called number starts with"),
                        ],
                    ),
                ),
                ("records", models.BigIntegerField()),
                ("tenths", models.BigIntegerField()),
                (
                    "carrier",
                    models.ForeignKey(
                        db_index=False,
                        default=common.tenancy.current_carrier_id,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.carrier",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="usage.usagefile",
                    ),
                ),
                (
                    "part",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="usage.archivepart",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["carrier", "day"], name="usage_setas_carrier_ab59cc_idx")
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="usage_setaside_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="false", name="usage_setaside_policy"
                    ),
                    common.db.constraints.SameCarrier(field="file", name="usage_setaside_own_file"),
                    common.db.constraints.SameCarrier(field="part", name="usage_setaside_own_part"),
                ],
            },
        ),
    ]
