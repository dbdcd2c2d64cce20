import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import common.db.constraints
import common.tenancy


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0004_office_visibility"),
        ("knox", "0009_extend_authtoken_field"),
    ]

    operations = [
        migrations.CreateModel(
            name="KeptAnswer",
            fields=[
                ("digest", models.TextField(primary_key=True, serialize=False)),
                ("sealed", models.BinaryField()),
                ("kept_at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="TokenUse",
            fields=[
                (
                    "token",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="use",
                        serialize=False,
                        to=settings.KNOX_TOKEN_MODEL,
                    ),
                ),
                ("minute", models.DateTimeField()),
                ("requests", models.PositiveIntegerField()),
            ],
        ),
        migrations.AddField(
            model_name="apitoken",
            name="expires_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="expires"),
        ),
        migrations.AddField(
            model_name="apitoken",
            name="read_only",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="carrier",
            name="retention_months",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="Older ones are erased for good, unless they are still open to a dispute, an audit or back-billing. Their totals stay. Blank keeps them all.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(1200),
                ],
                verbose_name="keep call records for, months",
            ),
        ),
        migrations.AddField(
            model_name="carrier",
            name="two_factor",
            field=models.TextField(
                choices=[
                    ("nobody", "Nobody"),
                    ("staff", "Staff"),
                    ("everyone", "Staff and customers"),
                ],
                default="nobody",
                help_text="They set up an authenticator app on their next visit. Tokens are not affected.",
                verbose_name="require two-factor sign-in of",
            ),
        ),
        migrations.AddField(
            model_name="job",
            name="result",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="job",
            name="retries",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="job",
            name="retry_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AlterField(
            model_name="auditentry",
            name="action",
            field=models.TextField(
                choices=[
                    ("insert", "Added"),
                    ("update", "Changed"),
                    ("delete", "Deleted"),
                    ("read", "Read"),
                ]
            ),
        ),
        migrations.CreateModel(
            name="Webhook",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(help_text="What will receive it.", max_length=80)),
                (
                    "destination",
                    models.CharField(help_text="An https:// or http:// address.", max_length=500),
                ),
                (
                    "events",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            choices=[
                                ("invoice.issued", "invoice.issued: the invoice is issued"),
                                ("invoice.printed", "invoice.printed: the invoice has its PDF"),
                                ("payment.received", "payment.received: the payment is received"),
                                (
                                    "payment.changed",
                                    "payment.changed: the payment is applied, unapplied or sent back",
                                ),
                                (
                                    "payment.returned",
                                    "payment.returned: the payment is returned by the bank",
                                ),
                                ("payment.voided", "payment.voided: the payment is voided"),
                                ("dispute.filed", "dispute.filed: the dispute is filed"),
                                (
                                    "dispute.message",
                                    "dispute.message: the dispute has a new message",
                                ),
                                (
                                    "dispute.closed",
                                    "dispute.closed: the dispute is decided or withdrawn",
                                ),
                                ("dispute.reopened", "dispute.reopened: the dispute is reopened"),
                                ("report.submitted", "report.submitted: the report is submitted"),
                                (
                                    "report.closed",
                                    "report.closed: the report is accepted, rejected or withdrawn, or lapses",
                                ),
                                ("order.received", "order.received: the order is received"),
                                (
                                    "order.changed",
                                    "order.changed: the order has a new entry on its timeline",
                                ),
                                ("filing.filed", "filing.filed: the filing is filed"),
                                ("filing.withdrawn", "filing.withdrawn: the filing is withdrawn"),
                                ("filing.rejected", "filing.rejected: the filing is rejected"),
                            ]
                        ),
                        blank=True,
                        default=list,
                        help_text="Choose none to get them all, with any that are added later.",
                        size=None,
                    ),
                ),
                (
                    "is_active",
                    models.BooleanField(
                        default=True,
                        help_text="While it is off, its events wait.",
                        verbose_name="active",
                    ),
                ),
                ("secret", models.TextField(editable=False)),
                ("old_secret", models.TextField(blank=True, editable=False)),
                ("old_secret_until", models.DateTimeField(editable=False, null=True)),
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
                    "customer",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="carriers.membership",
                    ),
                ),
            ],
            options={
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="WebhookMessage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("message_id", models.TextField(verbose_name="ID")),
                ("event", models.TextField()),
                ("body", models.TextField()),
                ("created_at", models.DateTimeField(verbose_name="created")),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("delivered", "Delivered"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                    ),
                ),
                ("next_attempt_at", models.DateTimeField(null=True, verbose_name="next attempt")),
                ("failures", models.PositiveSmallIntegerField(default=0)),
                ("attempts", models.JSONField(default=list)),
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
                    "webhook",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="messages",
                        to="carriers.webhook",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        migrations.AddConstraint(
            model_name="webhook",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_webhook_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="webhook",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM carriers_membership parent WHERE parent.id = customer_id)",
                name="carriers_webhook_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="webhook",
            constraint=common.db.constraints.SameCarrier(
                field="customer", name="carriers_webhook_own_customer"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="webhook",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{secret,old_secret}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{secret,old_secret}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="4bc2e1fcc1ed894b618cfa5fd8b67e1cb4b2098f",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_3fbf8",
                    table="carriers_webhook",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddIndex(
            model_name="webhookmessage",
            index=models.Index(
                fields=["carrier", "next_attempt_at"], name="carriers_we_carrier_8bfabe_idx"
            ),
        ),
        migrations.AddConstraint(
            model_name="webhookmessage",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="carriers_webhookmessage_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="webhookmessage",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM carriers_webhook parent WHERE parent.id = webhook_id)",
                name="carriers_webhookmessage_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="webhookmessage",
            constraint=common.db.constraints.SameCarrier(
                field="webhook", name="carriers_webhookmessage_own_webhook"
            ),
        ),
    ]
