import datetime
from decimal import Decimal

import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import carriers.models.carrier
import common.db.constraints
import common.tenancy
import common.trade


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                (
                    "last_login",
                    models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                ),
                ("email", models.EmailField(max_length=254, unique=True)),
                (
                    "kind",
                    models.TextField(
                        choices=[("person", "Person"), ("demo", "Demo"), ("program", "Program")],
                        default="person",
                    ),
                ),
                ("is_active", models.BooleanField(default=True)),
                ("is_operator", models.BooleanField(default=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Carrier",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "slug",
                    models.CharField(
                        help_text="Used in web addresses and commands. It cannot change later.",
                        max_length=40,
                        unique=True,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[a-z0-9][a-z0-9_-]*\\Z", "Use small letters, digits and hyphens."
                            )
                        ],
                        verbose_name="short name",
                    ),
                ),
                ("name", models.CharField(max_length=120)),
                (
                    "ocn",
                    models.CharField(
                        help_text="Operating company number: 4 letters or digits. Invoice numbers start with it.",
                        max_length=4,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z]{4}\\Z", "An OCN is 4 letters or digits."
                            )
                        ],
                        verbose_name="OCN",
                    ),
                ),
                (
                    "remit_to",
                    models.TextField(
                        help_text="Where customers send their payments.", max_length=300
                    ),
                ),
                (
                    "billing_email",
                    models.EmailField(
                        blank=True, help_text="Printed on invoices, for questions.", max_length=254
                    ),
                ),
                ("billing_phone", models.CharField(blank=True, max_length=30)),
                (
                    "time_zone",
                    models.CharField(
                        default="America/Chicago",
                        help_text="Of the billing office. It decides today's date and how times are shown.",
                        max_length=60,
                        validators=[carriers.models.carrier.validate_time_zone],
                    ),
                ),
                ("is_demo", models.BooleanField(default=False, editable=False)),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="ClosedDay",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("name", models.CharField(max_length=80, verbose_name="occasion")),
            ],
            options={
                "ordering": ("-day",),
            },
        ),
        migrations.CreateModel(
            name="EndOffice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "clli",
                    models.CharField(
                        help_text="The switch's 11-character location code, as it appears in call files.",
                        max_length=11,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z]{11}\\Z", "A switch's CLLI is 11 letters and digits."
                            )
                        ],
                        verbose_name="CLLI",
                    ),
                ),
                ("state", models.CharField(choices=common.trade.state_choices, max_length=2)),
                (
                    "time_zone",
                    models.CharField(
                        max_length=60, validators=[carriers.models.carrier.validate_time_zone]
                    ),
                ),
                (
                    "v",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Vertical and horizontal coordinates give the miles to the tandem.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="V",
                    ),
                ),
                (
                    "h",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="H",
                    ),
                ),
                (
                    "tandem_clli",
                    models.CharField(
                        blank=True,
                        max_length=11,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z]{11}\\Z", "A switch's CLLI is 11 letters and digits."
                            )
                        ],
                        verbose_name="tandem CLLI",
                    ),
                ),
                (
                    "tandem_v",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="tandem V",
                    ),
                ),
                (
                    "tandem_h",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="tandem H",
                    ),
                ),
                (
                    "tandem_owner",
                    models.TextField(
                        choices=[("own", "This carrier"), ("other", "Another carrier")],
                        default="other",
                    ),
                ),
                (
                    "billing_percent",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("100"),
                        help_text="Your share of the route to the tandem. Below 100 is meet-point billing.",
                        max_digits=5,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "npa_nxx",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            validators=[
                                django.core.validators.RegexValidator(
                                    "^[2-9][0-9]{5}\\Z", "An NPA-NXX code is six digits."
                                )
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="NPA-NXX codes",
                    ),
                ),
            ],
            options={
                "ordering": ("clli",),
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(max_length=254)),
                (
                    "role",
                    models.TextField(
                        choices=[
                            ("owner", "Owner"),
                            ("clerk", "Billing clerk"),
                            ("tariff_admin", "Tariff administrator"),
                            ("auditor", "Auditor"),
                            ("customer", "Customer"),
                        ]
                    ),
                ),
                (
                    "bans",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="accounts",
                    ),
                ),
                ("secret_hash", models.TextField(editable=False)),
                ("invited_by", models.TextField(editable=False)),
                ("expires_at", models.DateTimeField(editable=False, verbose_name="expires")),
            ],
            options={
                "ordering": ("email",),
            },
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.TextField()),
                ("title", models.TextField(verbose_name="work")),
                ("arguments", models.JSONField(default=dict)),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                    ),
                ),
                ("step", models.TextField(blank=True)),
                ("percent", models.PositiveSmallIntegerField(default=0)),
                ("error", models.TextField(blank=True)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("requested_by", models.TextField()),
                ("queued_at", models.DateTimeField(verbose_name="queued")),
                ("finished_at", models.DateTimeField(null=True, verbose_name="finished")),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(editable=False, max_length=254)),
                (
                    "role",
                    models.TextField(
                        choices=[
                            ("owner", "Owner"),
                            ("clerk", "Billing clerk"),
                            ("tariff_admin", "Tariff administrator"),
                            ("auditor", "Auditor"),
                            ("customer", "Customer"),
                        ]
                    ),
                ),
                (
                    "bans",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="accounts",
                    ),
                ),
            ],
            options={
                "ordering": ("email",),
            },
        ),
        migrations.CreateModel(
            name="VoipShare",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("state", models.CharField(choices=common.trade.state_choices, max_length=2)),
                ("from_period", models.DateField(default=datetime.date(1980, 1, 1))),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=2,
                        max_digits=5,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
            ],
            options={
                "verbose_name": "VoIP share",
                "ordering": ("state", "-from_period"),
            },
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(verbose_name="when")),
                ("actor", models.TextField(verbose_name="who")),
                (
                    "action",
                    models.TextField(
                        choices=[("insert", "Added"), ("update", "Changed"), ("delete", "Deleted")]
                    ),
                ),
                ("table_name", models.TextField()),
                ("record_id", models.BigIntegerField()),
                ("before", models.JSONField(null=True)),
                ("after", models.JSONField(null=True)),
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
                "verbose_name_plural": "audit entries",
                "ordering": ("-id",),
            },
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="carrier",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="c92318a95328d80ee56f83992284ecf0604f8688",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_82f55",
                    table="carriers_carrier",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddField(
            model_name="closedday",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="endoffice",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="invitation",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="membership",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddField(
            model_name="membership",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="voipshare",
            name="carrier",
            field=models.ForeignKey(
                db_index=False,
                default=common.tenancy.current_carrier_id,
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.carrier",
            ),
        ),
        migrations.AddConstraint(
            model_name="auditentry",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_auditentry_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="auditentry",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_auditentry_policy"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auditentry",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="c312b942c5d5e89ed4c0f1df34f713f3571f4195",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_3cd0f",
                    table="carriers_auditentry",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="closedday",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_closedday_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="closedday",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_closedday_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="closedday",
            constraint=models.UniqueConstraint(
                fields=("carrier", "day"),
                name="one_closed_day",
                violation_error_message="That day is already listed.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="closedday",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="e8ea0d7b65bdc58b24d71d0a4f3d9ad3e0749cf3",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_940df",
                    table="carriers_closedday",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="endoffice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_endoffice_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="endoffice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_endoffice_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="endoffice",
            constraint=models.UniqueConstraint(
                fields=("carrier", "clli"),
                name="one_end_office",
                violation_error_message="There is already an end office with this CLLI.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="endoffice",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="7853a9f71fa61dde2bdc96fe668af6ea3c7000ef",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_dcf17",
                    table="carriers_endoffice",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_invitation_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_invitation_policy"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invitation",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{secret_hash}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{secret_hash}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="9e8048cbe831cd364bcb66e62b9598e4873fd8b9",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_a7426",
                    table="carriers_invitation",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["carrier", "status"], name="carriers_jo_carrier_a5523d_idx"),
        ),
        migrations.AddConstraint(
            model_name="job",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_job_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="job",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_job_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_membership_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="user_id = nullif(current_setting('meetpoint.person', true), '')::bigint",
                name="carriers_membership_policy",
                person_sees="user_id = nullif(current_setting('meetpoint.person', true), '')::bigint",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("carrier", "user"), name="one_role"),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="membership",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="46fa6ae19bb6d11a115efc5b438faa5c3c722725",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_8507f",
                    table="carriers_membership",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="voipshare",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_voipshare_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="voipshare",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="carriers_voipshare_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="voipshare",
            constraint=models.UniqueConstraint(
                fields=("carrier", "state", "from_period"),
                name="one_voip_share",
                violation_error_message="That state already has a share from that month.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="voipshare",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="6b52f71962ff471806d0f8940a78eda0f7bfca92",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_5cbcd",
                    table="carriers_voipshare",
                    when="AFTER",
                ),
            ),
        ),
    ]
