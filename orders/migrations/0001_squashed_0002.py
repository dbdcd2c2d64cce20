import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    replaces = [("orders", "0001_initial"), ("orders", "0002_plain_labels")]

    initial = True

    dependencies = [
        ("billing", "0010_plain_labels"),
        ("carriers", "0009_plain_labels"),
        ("customers", "0007_plain_labels"),
    ]

    operations = [
        migrations.CreateModel(
            name="Order",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "is_constructive",
                    models.BooleanField(default=False, editable=False, verbose_name="constructive"),
                ),
                (
                    "activity",
                    models.TextField(
                        choices=[
                            ("new", "New service"),
                            ("change", "Change"),
                            ("disconnect", "Disconnect"),
                            ("inside_move", "Inside move"),
                            ("outside_move", "Outside move"),
                            ("records", "Records"),
                        ],
                        default="new",
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("received", "Received"),
                            ("clarification", "Clarification"),
                            ("confirmed", "Confirmed"),
                            ("ready", "Ready"),
                            ("in_service", "In service"),
                            ("cancelled", "Canceled"),
                        ],
                        default="received",
                        editable=False,
                    ),
                ),
                ("version", models.PositiveSmallIntegerField(default=1, editable=False)),
                (
                    "pon",
                    models.CharField(
                        help_text="Your purchase order number, up to 16 characters. It must not be reused.",
                        max_length=16,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z][0-9A-Z./_-]*\\Z", "Use letters, digits and - . / _"
                            )
                        ],
                        verbose_name="PON",
                    ),
                ),
                ("customer", models.TextField(editable=False)),
                (
                    "ccna",
                    models.CharField(
                        help_text="The ordering company's code.",
                        max_length=3,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{3}\\Z", "Enter 3 letters."
                            )
                        ],
                        verbose_name="CCNA",
                    ),
                ),
                (
                    "acna",
                    models.CharField(
                        help_text="The billed company's code.",
                        max_length=3,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{3}\\Z", "Enter 3 letters."
                            )
                        ],
                        verbose_name="ACNA",
                    ),
                ),
                (
                    "desired_due_on",
                    models.DateField(
                        validators=[common.validators.validate_year],
                        verbose_name="desired due date",
                    ),
                ),
                (
                    "expedite",
                    models.BooleanField(
                        default=False,
                        help_text="Request a date before the standard due date. A charge may apply.",
                    ),
                ),
                ("element", models.SlugField(blank=True, db_index=False, verbose_name="service")),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                    ),
                ),
                ("extras", models.JSONField(blank=True, default=list)),
                (
                    "term_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Leave this blank if no term is agreed.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="term (months)",
                    ),
                ),
                (
                    "piu",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Percent interstate usage. It splits the charges between the two tariffs.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="PIU",
                    ),
                ),
                (
                    "routing",
                    models.TextField(
                        blank=True,
                        choices=common.trade.Routing.choices,
                        help_text="Only for a service that is a trunk group.",
                    ),
                ),
                (
                    "cic",
                    models.CharField(
                        blank=True,
                        help_text="The carrier identification code of that trunk group's calls.",
                        max_length=4,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^(?!0000)[0-9]{4}\\Z", "A CIC is 4 digits, from 0001."
                            )
                        ],
                        verbose_name="CIC",
                    ),
                ),
                (
                    "actl",
                    models.CharField(
                        blank=True,
                        help_text="The CLLI code of your terminal location.",
                        max_length=11,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z]{8}([0-9A-Z]{3})?\\Z", "Enter 8 or 11 characters."
                            )
                        ],
                        verbose_name="ACTL",
                    ),
                ),
                (
                    "actl_v",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Without coordinates, mileage is measured to the end office's tandem.",
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="ACTL V coordinate",
                    ),
                ),
                (
                    "actl_h",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(99999)],
                        verbose_name="ACTL H coordinate",
                    ),
                ),
                (
                    "tsp_code",
                    models.CharField(
                        blank=True,
                        help_text="Only for a service with Telecommunications Service Priority.",
                        max_length=12,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^TSP[0-9A-Z]{6}-[E0-5][0-5]\\Z", "Use the format TSP0A2M6C-03."
                            )
                        ],
                        verbose_name="TSP code",
                    ),
                ),
                (
                    "premises",
                    models.TextField(blank=True, max_length=300, verbose_name="premises address"),
                ),
                ("billing_name", models.CharField(blank=True, max_length=120)),
                (
                    "billing_address",
                    models.TextField(
                        blank=True,
                        help_text="Only if it differs from the account's address.",
                        max_length=300,
                    ),
                ),
                ("contacts", models.JSONField(blank=True, default=dict)),
                ("remarks", models.TextField(blank=True, max_length=2000)),
                ("prices", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "construction_liability",
                    models.DecimalField(
                        blank=True, decimal_places=2, editable=False, max_digits=16, null=True
                    ),
                ),
                ("accepted_on", models.DateField(blank=True, editable=False, null=True)),
                ("accepted_by", models.TextField(blank=True, editable=False)),
                ("received_on", models.DateField(editable=False, verbose_name="application date")),
                ("standard_due_on", models.DateField(blank=True, editable=False, null=True)),
                ("confirm_by", models.DateField(blank=True, editable=False, null=True)),
                ("confirmed_on", models.DateField(blank=True, editable=False, null=True)),
                ("test_on", models.DateField(blank=True, editable=False, null=True)),
                (
                    "due_on",
                    models.DateField(
                        blank=True, editable=False, null=True, verbose_name="due date"
                    ),
                ),
                ("first_due_on", models.DateField(blank=True, editable=False, null=True)),
                ("lapses_on", models.DateField(blank=True, editable=False, null=True)),
                ("is_put_off", models.BooleanField(default=False, editable=False)),
                ("expedite_asked_on", models.DateField(blank=True, editable=False, null=True)),
                ("expedited_to", models.DateField(blank=True, editable=False, null=True)),
                ("ready_on", models.DateField(blank=True, editable=False, null=True)),
                ("closed_on", models.DateField(blank=True, editable=False, null=True)),
                (
                    "unpriced_cancellations",
                    models.PositiveSmallIntegerField(default=0, editable=False),
                ),
                (
                    "next_due_on",
                    models.DateField(
                        blank=True, editable=False, null=True, verbose_name="next due"
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="orders",
                        to="customers.account",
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
                    "end_office",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="carriers.endoffice",
                    ),
                ),
                (
                    "service",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="billing.service",
                    ),
                ),
            ],
            options={
                "ordering": ("next_due_on", "-id"),
                "constraints": [
                    models.UniqueConstraint(fields=("carrier", "id"), name="orders_order_own_id"),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="orders_order_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="orders_order_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="service", name="orders_order_own_service"
                    ),
                    common.db.constraints.SameCarrier(
                        field="end_office", name="orders_order_own_end_office"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("is_constructive", False)),
                        fields=("carrier", "customer", "pon"),
                        name="one_pon",
                        violation_error_message="That PON has been used before. Enter a new one.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{next_due_on,customer}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{next_due_on,customer}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="09f0b30b2055a3e9ed08dd24a4109e07986617fd",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_20234",
                            table="orders_order",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="OrderEvent",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("day", models.DateField()),
                ("version", models.PositiveSmallIntegerField()),
                ("who", models.TextField()),
                ("title", models.TextField()),
                ("text", models.TextField(blank=True)),
                ("facts", models.JSONField(default=list)),
                ("confirmation", models.JSONField(null=True)),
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
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="orders.order",
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="orders_orderevent_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM orders_order parent WHERE parent.id = order_id)",
                        name="orders_orderevent_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="order", name="orders_orderevent_own_order"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                            hash="7d910be96f697ed8c0d24b8d8a9b6e268d3d09ae",
                            operation="UPDATE OR DELETE",
                            pgid="pgtrigger_append_only_39cdb",
                            table="orders_orderevent",
                            when="BEFORE",
                        ),
                    )
                ],
            },
        ),
    ]
