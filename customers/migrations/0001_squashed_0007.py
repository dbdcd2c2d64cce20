import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators
import customers.models.accounts


class Migration(migrations.Migration):
    replaces = [
        ("customers", "0001_initial"),
        ("customers", "0002_contacts_contracts_notices"),
        ("customers", "0003_account_standing"),
        ("customers", "0004_invoice_notices"),
        ("customers", "0005_mail_results"),
        ("customers", "0006_obsolete_notices"),
        ("customers", "0007_plain_labels"),
    ]

    initial = True

    dependencies = [
        ("carriers", "0006_invoice_voided_event"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Account",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "ban",
                    models.CharField(
                        help_text="Billing account number: up to 13 characters. It cannot change later.",
                        max_length=13,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9A-Z][0-9A-Z-]*\\Z", "Use letters, digits and hyphens."
                            )
                        ],
                        verbose_name="BAN",
                    ),
                ),
                ("name", models.CharField(max_length=120, verbose_name="customer")),
                (
                    "acna",
                    models.CharField(
                        blank=True,
                        help_text="Access customer name abbreviation: 3 letters.",
                        max_length=3,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{3}\\Z", "An ACNA is 3 letters."
                            )
                        ],
                        verbose_name="ACNA",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=common.trade.state_choices,
                        help_text="This state's tariff gives the payment terms.",
                        max_length=2,
                    ),
                ),
                (
                    "cics",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            validators=[
                                django.core.validators.RegexValidator(
                                    "^(?!0000)[0-9]{4}\\Z", "A CIC is 4 digits, from 0001."
                                )
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="CICs",
                    ),
                ),
                (
                    "ocns",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            validators=[
                                django.core.validators.RegexValidator(
                                    "^[0-9A-Z]{4}\\Z", "An OCN is 4 letters or digits."
                                )
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="OCNs",
                    ),
                ),
                (
                    "interconnection",
                    models.TextField(
                        choices=common.trade.Interconnection.choices,
                        default="indirect",
                        help_text="This applies only to a wireless carrier.",
                        verbose_name="wireless interconnection",
                    ),
                ),
                (
                    "email",
                    models.EmailField(
                        blank=True, help_text="Invoices are sent here.", max_length=254
                    ),
                ),
                (
                    "address",
                    models.TextField(blank=True, help_text="Printed on invoices.", max_length=300),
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
                    "notice_address",
                    models.TextField(
                        blank=True, max_length=300, verbose_name="address for notices"
                    ),
                ),
                (
                    "notice_email",
                    models.EmailField(
                        blank=True,
                        help_text="If blank, notices go to the main address for invoices.",
                        max_length=254,
                        verbose_name="email for notices",
                    ),
                ),
                ("awaits_address", models.BooleanField(default=False, editable=False)),
                ("disconnected_on", models.DateField(blank=True, editable=False, null=True)),
                ("ended_on", models.DateField(blank=True, editable=False, null=True)),
                (
                    "invoice_copies",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(),
                        blank=True,
                        default=list,
                        help_text="More email addresses that get each invoice.",
                        size=None,
                        validators=[customers.models.accounts.validate_invoice_copies],
                    ),
                ),
            ],
            options={
                "ordering": ("ban",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_account_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="nullif(current_setting('meetpoint.bans', true), '')::jsonb ? ban",
                        name="customers_account_policy",
                    ),
                    models.UniqueConstraint(
                        fields=("carrier", "ban"),
                        name="one_ban",
                        violation_error_message="There is already an account with this BAN.",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="996cd719792a43d968a8eb6d15b5e6f676b0d6cb",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_bb8c1",
                            table="customers_account",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Factor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("factor", models.TextField(choices=common.trade.FactorKind.choices)),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(blank=True, choices=common.trade.CallType.choices)),
                ("from_period", models.DateField()),
                (
                    "percent",
                    models.PositiveSmallIntegerField(
                        validators=[django.core.validators.MaxValueValidator(100)]
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="factors",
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
                ("source", models.TextField(blank=True, editable=False)),
            ],
            options={
                "ordering": ("account__ban", "factor", "-from_period"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_factor_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="customers_factor_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="customers_factor_own_account"
                    ),
                    models.UniqueConstraint(
                        fields=("account", "factor", "direction", "call_type", "from_period"),
                        name="one_factor",
                        violation_error_message="That factor already starts in that month. Edit it.",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("percent__lte", 100)), name="factor_is_percent"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="955447a3dcbd3407c3d9602a56c5c4234e9365f0",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_10273",
                            table="customers_factor",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ContractPrice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "reference",
                    models.CharField(
                        help_text="As invoices cite it, such as Agreement 12, section 3.",
                        max_length=80,
                        verbose_name="contract",
                    ),
                ),
                ("kind", models.TextField(choices=common.trade.ContractPriceKind.choices)),
                (
                    "element",
                    models.SlugField(blank=True, db_index=False, verbose_name="element code"),
                ),
                ("name", models.CharField(blank=True, max_length=80)),
                (
                    "unit",
                    models.TextField(
                        blank=True, choices=common.trade.Unit.choices, verbose_name="charged per"
                    ),
                ),
                (
                    "amount",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        max_digits=18,
                        null=True,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="price",
                    ),
                ),
                (
                    "percent",
                    models.DecimalField(
                        blank=True,
                        decimal_places=2,
                        max_digits=5,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="discount (%)",
                    ),
                ),
                (
                    "jurisdiction",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("interstate", "Interstate, with intrastate VoIP"),
                            ("intrastate", "Intrastate"),
                        ],
                    ),
                ),
                ("direction", models.TextField(blank=True, choices=common.trade.Direction.choices)),
                ("call_type", models.TextField(blank=True, choices=common.trade.CallType.choices)),
                ("routing", models.TextField(blank=True, choices=common.trade.Routing.choices)),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="contract_prices",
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
            ],
            options={
                "ordering": ("account__ban", "element", "-first_day"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_contractprice_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="customers_contractprice_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="customers_contractprice_own_account"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("amount", None), ("kind", "discount"), ("percent__isnull", False)
                            ),
                            models.Q(
                                models.Q(("kind", "discount"), _negated=True),
                                ("amount__isnull", False),
                                ("percent", None),
                            ),
                            _connector="OR",
                        ),
                        name="price_or_discount",
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="d682589af97a5a9ffd8b7232639cb02ad26eb91e",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_7e969",
                            table="customers_contractprice",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "topic",
                    models.TextField(
                        choices=[
                            ("rates", "Rate change"),
                            ("report", "Report"),
                            ("reminder", "Reminder"),
                            ("audit", "Audit"),
                            ("order", "Order"),
                            ("payment", "Payment"),
                            ("dispute", "Dispute"),
                            ("deposit", "Deposit"),
                            ("collection", "Collection"),
                            ("invoice", "Invoice"),
                        ]
                    ),
                ),
                ("key", models.TextField()),
                ("subject", models.TextField()),
                ("text", models.TextField()),
                ("path", models.TextField()),
                ("given_at", models.DateTimeField(verbose_name="given")),
                (
                    "emailed_to",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), default=list, size=None
                    ),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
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
                    "filing",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="tariffs.filing",
                    ),
                ),
                ("mail_failed", models.BooleanField(default=False)),
                (
                    "recorded_mail_status",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("queued", "Waiting to be emailed"),
                            ("accepted", "Emailed"),
                            ("no_server", "Not emailed: no mail server"),
                            ("delayed", "Email delayed"),
                            ("refused", "Email refused"),
                            ("not_sent", "Not emailed"),
                            ("unknown", "Email result not recorded"),
                        ],
                    ),
                ),
                ("amounts_owed", models.JSONField(blank=True, null=True)),
                ("not_sent_because", models.TextField(blank=True)),
            ],
            options={
                "ordering": ("-id",),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_notice_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="customers_notice_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="customers_notice_own_account"
                    ),
                    common.db.constraints.SameCarrier(
                        field="filing", name="customers_notice_own_filing"
                    ),
                    models.UniqueConstraint(fields=("account", "key"), name="one_notice"),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{text}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{text}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="eb5dc9f65c1bbf2536412942cb2ebcef8f8fb91d",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_e1d18",
                            table="customers_notice",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Contact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(help_text="A person or a department.", max_length=120)),
                (
                    "duty",
                    models.TextField(
                        choices=[
                            ("billing", "Billing"),
                            ("reports", "Factor reports and audits"),
                            ("orders", "Orders"),
                            ("technical", "Technical"),
                            ("legal", "Legal"),
                        ]
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254)),
                ("phone", models.CharField(blank=True, max_length=30)),
                (
                    "gets_notices",
                    models.BooleanField(default=False, verbose_name="gets a copy of notices"),
                ),
                (
                    "account",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="contacts",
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
            ],
            options={
                "ordering": ("duty", "name"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_contact_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                        name="customers_contact_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="account", name="customers_contact_own_account"
                    ),
                ],
                "triggers": [
                    pgtrigger.compiler.Trigger(
                        name="audited",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                            func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                            hash="4623a90571a0137669fda9f4c5bc3e7b13d4b458",
                            operation="INSERT OR UPDATE OR DELETE",
                            pgid="pgtrigger_audited_baa53",
                            table="customers_contact",
                            when="AFTER",
                        ),
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="NoticeRecipient",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("address", models.TextField()),
                (
                    "outcome",
                    models.TextField(
                        choices=[
                            ("accepted", "Accepted"),
                            ("no_server", "Not sent"),
                            ("delayed", "Delayed"),
                            ("refused", "Refused"),
                            ("unknown", "Not recorded"),
                        ]
                    ),
                ),
                ("reply", models.TextField(blank=True)),
                ("tried_at", models.DateTimeField(null=True)),
                ("is_current", models.BooleanField(default=True)),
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
                    "notice",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="recipients",
                        to="customers.notice",
                    ),
                ),
            ],
            options={
                "ordering": ("-is_current", "id"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("carrier", "id"), name="customers_noticerecipient_own_id"
                    ),
                    common.db.constraints.TenantPolicy(
                        customer_sees="EXISTS (SELECT FROM customers_notice parent WHERE parent.id = notice_id)",
                        name="customers_noticerecipient_policy",
                    ),
                    common.db.constraints.SameCarrier(
                        field="notice", name="customers_noticerecipient_own_notice"
                    ),
                ],
            },
        ),
    ]
