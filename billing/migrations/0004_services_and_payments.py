from decimal import Decimal

import django.contrib.postgres.fields
import django.core.validators
import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import common.db.constraints
import common.tenancy
import common.trade
import common.validators


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0003_other_charges"),
        ("carriers", "0004_office_visibility"),
        ("customers", "0003_account_standing"),
        ("tariffs", "0002_filings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Application",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("effective_on", models.DateField()),
                ("by_age", models.BooleanField(default=False)),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Deposit",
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
                        choices=[("deposit", "Deposit"), ("advance", "Advance payment")],
                        default="deposit",
                    ),
                ),
                (
                    "status",
                    models.TextField(
                        choices=[
                            ("requested", "Requested"),
                            ("held", "Held"),
                            ("closed", "Closed"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="requested",
                    ),
                ),
                ("reference", models.TextField(blank=True)),
                (
                    "amount",
                    models.DecimalField(
                        decimal_places=2, default=Decimal("0"), max_digits=16, verbose_name="amount"
                    ),
                ),
                (
                    "held",
                    models.DecimalField(
                        decimal_places=2, default=Decimal("0"), max_digits=16, verbose_name="held"
                    ),
                ),
                ("requested_on", models.DateField(null=True, verbose_name="requested")),
                ("reason", models.TextField(blank=True)),
                ("received_on", models.DateField(null=True, verbose_name="received")),
                ("interest_paid_through", models.DateField(null=True)),
                ("review_on", models.DateField(null=True)),
                ("released_on", models.DateField(null=True)),
                ("closed_on", models.DateField(null=True, verbose_name="closed")),
            ],
            options={
                "ordering": ("-id",),
            },
        ),
        migrations.CreateModel(
            name="FeeWaiver",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("element", models.TextField()),
                ("month_start", models.DateField()),
                ("reason", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="Hold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("label", models.TextField()),
                ("amount", models.DecimalField(decimal_places=2, max_digits=16)),
                ("opened_on", models.DateField()),
                ("closed_on", models.DateField(null=True)),
                ("credited", models.DecimalField(decimal_places=2, max_digits=16)),
                (
                    "covers",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(), default=list, size=None
                    ),
                ),
                ("after_sequence", models.PositiveIntegerField(default=0)),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Outage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("started_at", models.DateTimeField(verbose_name="reported")),
                ("ended_at", models.DateTimeField(blank=True, null=True, verbose_name="restored")),
                ("trouble", models.TextField(blank=True, max_length=2000)),
                ("cause", models.TextField(blank=True, choices=common.trade.Cause.choices)),
                (
                    "finding",
                    models.TextField(blank=True, max_length=2000, verbose_name="what was found"),
                ),
                ("credit_asked", models.BooleanField(default=True)),
            ],
            options={
                "ordering": ("-started_at",),
            },
        ),
        migrations.CreateModel(
            name="Referral",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("agency", models.TextField()),
                ("assigned_on", models.DateField()),
                ("recalled_on", models.DateField(null=True)),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Service",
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
                        help_text="Your name for it, such as its circuit ID.",
                        max_length=60,
                        verbose_name="service ID",
                    ),
                ),
                ("element", models.SlugField(db_index=False, verbose_name="element code")),
                ("name", models.TextField(editable=False)),
                (
                    "unit",
                    models.TextField(blank=True, choices=common.trade.Unit.choices, editable=False),
                ),
                ("mileage_element", models.SlugField(blank=True, db_index=False)),
                (
                    "quantity",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                    ),
                ),
                (
                    "piu",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Percent interstate usage.",
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="PIU",
                    ),
                ),
                (
                    "miles",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(9999)],
                    ),
                ),
                (
                    "monthly_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For each unit, in place of both tariffs' rates.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="contract price",
                    ),
                ),
                (
                    "mileage_price",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For the mileage that comes with it.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="contract price a mile",
                    ),
                ),
                ("start_date", models.DateField(validators=[common.validators.validate_year])),
                (
                    "end_date",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                (
                    "billed_through",
                    models.DateField(
                        blank=True,
                        help_text="The last day that your previous system billed it for.",
                        null=True,
                        validators=[common.validators.validate_year],
                    ),
                ),
                (
                    "term_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="term, in months",
                    ),
                ),
                (
                    "construction_liability",
                    models.DecimalField(
                        blank=True,
                        decimal_places=10,
                        help_text="For special construction. It falls evenly over the term.",
                        max_digits=18,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(Decimal("10000000")),
                        ],
                        verbose_name="termination liability",
                    ),
                ),
                ("minimum_waived", models.BooleanField(default=False, editable=False)),
                ("trunk_group", models.CharField(blank=True, max_length=60)),
                ("premises", models.TextField(blank=True, max_length=300)),
                (
                    "pon",
                    models.CharField(blank=True, editable=False, max_length=16, verbose_name="PON"),
                ),
            ],
            options={
                "ordering": ("account__ban", "reference"),
            },
        ),
        migrations.CreateModel(
            name="ServiceChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("from_day", models.DateField()),
                ("quantity", models.PositiveIntegerField()),
                ("piu", models.PositiveSmallIntegerField()),
            ],
            options={
                "ordering": ("from_day",),
            },
        ),
        migrations.CreateModel(
            name="Tax",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                ("name", models.CharField(help_text="As invoices show it.", max_length=80)),
                ("state", models.CharField(choices=common.trade.state_choices, max_length=2)),
                (
                    "locality",
                    models.CharField(
                        blank=True,
                        help_text="As its end offices have it. Blank for the whole state.",
                        max_length=60,
                    ),
                ),
                (
                    "percent",
                    models.DecimalField(
                        decimal_places=4,
                        max_digits=7,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(100),
                        ],
                    ),
                ),
                (
                    "charges",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.TextField(
                            choices=[
                                ("usage", "Usage"),
                                ("recurring", "Monthly charges"),
                                ("one_time", "One-time charges"),
                                ("late_fee", "Late fees"),
                            ]
                        ),
                        size=None,
                        verbose_name="on",
                    ),
                ),
                (
                    "jurisdiction",
                    models.TextField(
                        blank=True,
                        choices=[
                            ("interstate", "Interstate"),
                            ("intrastate", "Intrastate, with intrastate VoIP"),
                        ],
                        help_text="Blank for all.",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "taxes",
                "ordering": ("state", "name", "-first_day"),
            },
        ),
        migrations.CreateModel(
            name="TaxExemption",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_day", models.DateField(validators=[common.validators.validate_year])),
                (
                    "last_day",
                    models.DateField(
                        blank=True, null=True, validators=[common.validators.validate_year]
                    ),
                ),
                ("tax_name", models.CharField(blank=True, max_length=80, verbose_name="tax")),
                (
                    "certificate",
                    models.CharField(help_text="Its number, or the ground for it.", max_length=120),
                ),
            ],
            options={
                "ordering": ("account__ban", "-first_day"),
            },
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="onetimecharge",
            name="append_only",
        ),
        migrations.RemoveConstraint(
            model_name="onetimecharge",
            name="billing_onetimecharge_policy",
        ),
        migrations.AddField(
            model_name="invoiceline",
            name="book",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="invoiceline",
            name="occasion",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="due_on",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="fees_from",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="occasion",
            field=models.TextField(blank=True, db_index=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="reference",
            field=models.TextField(blank=True, db_index=True),
        ),
        migrations.AddField(
            model_name="ledgerentry",
            name="reverses",
            field=models.OneToOneField(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="reversal",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="cited",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="end_office",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="jurisdiction",
            field=models.TextField(blank=True, choices=common.trade.Jurisdiction.choices),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="occasion",
            field=models.TextField(blank=True, db_index=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="quantity",
            field=models.DecimalField(decimal_places=14, default=Decimal("1"), max_digits=28),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="rate",
            field=models.DecimalField(decimal_places=10, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="withdrawn_because",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="onetimecharge",
            name="withdrawn_on",
            field=models.DateField(null=True),
        ),
        migrations.AlterField(
            model_name="invoiceline",
            name="kind",
            field=models.TextField(
                choices=[
                    ("usage", "Usage"),
                    ("backbill", "Earlier period"),
                    ("recurring", "Monthly"),
                    ("one_time", "One-time"),
                    ("credit", "Credit"),
                    ("late_fee", "Late Fee"),
                    ("tax", "Tax"),
                ]
            ),
        ),
        migrations.AlterField(
            model_name="ledgerentry",
            name="account",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="customers.account",
            ),
        ),
        migrations.AlterField(
            model_name="ledgerentry",
            name="kind",
            field=models.TextField(
                choices=[
                    ("invoice", "Invoice"),
                    ("payment", "Payment"),
                    ("adjustment", "Credit"),
                    ("return", "Returned payment"),
                    ("write_off", "Write-off"),
                    ("refund", "Refund"),
                    ("deposit", "Deposit"),
                    ("opening", "Opening balance"),
                ]
            ),
        ),
        migrations.AlterField(
            model_name="onetimecharge",
            name="day",
            field=models.DateField(verbose_name="date"),
        ),
        migrations.AlterField(
            model_name="onetimecharge",
            name="page",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="tariffs.pagerevision",
            ),
        ),
        migrations.AlterField(
            model_name="posting",
            name="book",
            field=models.TextField(
                choices=[
                    ("receivable", "Accounts receivable"),
                    ("cash", "Cash"),
                    ("revenue_interstate", "Revenue: interstate"),
                    ("revenue_intrastate_voip", "Revenue: intrastate VoIP"),
                    ("revenue_intrastate", "Revenue: intrastate"),
                    ("revenue_fees", "Revenue: fees"),
                    ("revenue_late_fees", "Revenue: late fees"),
                    ("outage_credits", "Outage Credits"),
                    ("credits", "Credits granted"),
                    ("bad_debt", "Bad Debt"),
                    ("deposit_interest", "Interest"),
                    ("unapplied_cash", "Unapplied"),
                    ("deposits_held", "Deposits"),
                    ("taxes_payable", "Taxes"),
                    ("opening_balances", "Opening"),
                ]
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="kept",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot delete rows from % table', TG_TABLE_NAME;",
                    hash="f5ae919868776f32fd1e6424085df150fa76d8ee",
                    operation="DELETE",
                    pgid="pgtrigger_kept_9233e",
                    table="billing_onetimecharge",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="onetimecharge",
            trigger=pgtrigger.compiler.Trigger(
                name="priced_once",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    condition='WHEN (OLD."day" IS DISTINCT FROM (NEW."day") OR OLD."element" IS DISTINCT FROM (NEW."element") OR OLD."quantity" IS DISTINCT FROM (NEW."quantity") OR OLD."rate" IS DISTINCT FROM (NEW."rate") OR OLD."amount" IS DISTINCT FROM (NEW."amount"))',
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update rows from % table', TG_TABLE_NAME;",
                    hash="d2a566c7e9efabb5d2d09abc73c5a5824599d3f0",
                    operation="UPDATE",
                    pgid="pgtrigger_priced_once_540ee",
                    table="billing_onetimecharge",
                    when="BEFORE",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="ledgerentry",
            constraint=common.db.constraints.SameCarrier(
                field="reverses", name="billing_ledgerentry_own_reverses"
            ),
        ),
        migrations.AddConstraint(
            model_name="onetimecharge",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_onetimecharge_policy",
            ),
        ),
        migrations.AddField(
            model_name="application",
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
            model_name="application",
            name="credit",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="given",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="application",
            name="debt",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="received",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="deposit",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="deposits",
                to="customers.account",
            ),
        ),
        migrations.AddField(
            model_name="deposit",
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
            model_name="feewaiver",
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
            model_name="feewaiver",
            name="debt",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="hold",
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
            model_name="hold",
            name="invoice",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="holds",
                to="billing.invoice",
            ),
        ),
        migrations.AddField(
            model_name="outage",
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
            model_name="invoiceline",
            name="outage",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lines",
                to="billing.outage",
            ),
        ),
        migrations.AddField(
            model_name="referral",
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
            model_name="referral",
            name="debt",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="referrals",
                to="billing.ledgerentry",
            ),
        ),
        migrations.AddField(
            model_name="service",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="services",
                to="customers.account",
            ),
        ),
        migrations.AddField(
            model_name="service",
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
            model_name="service",
            name="end_office",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="carriers.endoffice",
            ),
        ),
        migrations.AddField(
            model_name="outage",
            name="service",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="outages",
                to="billing.service",
            ),
        ),
        migrations.AddField(
            model_name="invoiceline",
            name="service",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lines",
                to="billing.service",
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.SameCarrier(
                field="service", name="billing_invoiceline_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="invoiceline",
            constraint=common.db.constraints.SameCarrier(
                field="outage", name="billing_invoiceline_own_outage"
            ),
        ),
        migrations.AddField(
            model_name="servicechange",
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
            model_name="servicechange",
            name="service",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="changes",
                to="billing.service",
            ),
        ),
        migrations.AddField(
            model_name="tax",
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
            model_name="taxexemption",
            name="account",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="exemptions",
                to="customers.account",
            ),
        ),
        migrations.AddField(
            model_name="taxexemption",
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
            model_name="application",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_application_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = debt_id)",
                name="billing_application_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=common.db.constraints.SameCarrier(
                field="credit", name="billing_application_own_credit"
            ),
        ),
        migrations.AddConstraint(
            model_name="application",
            constraint=common.db.constraints.SameCarrier(
                field="debt", name="billing_application_own_debt"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="5a6c2f7e7e1d34c57758184d07d0f8e14f2f7caa",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_0fdad",
                    table="billing_application",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="application",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="ed86ab43b365d2dfe5277238fca26a5a3ba1b34c",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_2610e",
                    table="billing_application",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="deposit",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_deposit_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="deposit",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_deposit_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="deposit",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_deposit_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="deposit",
            constraint=models.UniqueConstraint(
                condition=models.Q(("reference", ""), _negated=True),
                fields=("carrier", "reference"),
                name="one_deposit",
            ),
        ),
        migrations.AddConstraint(
            model_name="deposit",
            constraint=models.CheckConstraint(
                condition=models.Q(("held__gte", 0)), name="deposit_is_not_overdrawn"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="deposit",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="075a5005bca5c85285578e0b3dd40e57dbfa060c",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_31ce2",
                    table="billing_deposit",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="feewaiver",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_feewaiver_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="feewaiver",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_feewaiver_policy"
            ),
        ),
        migrations.AddConstraint(
            model_name="feewaiver",
            constraint=common.db.constraints.SameCarrier(
                field="debt", name="billing_feewaiver_own_debt"
            ),
        ),
        migrations.AddConstraint(
            model_name="feewaiver",
            constraint=models.UniqueConstraint(
                fields=("debt", "element", "month_start"), name="one_waiver"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="feewaiver",
            trigger=pgtrigger.compiler.Trigger(
                name="append_only",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="RAISE EXCEPTION 'pgtrigger: Cannot update or delete rows from % table', TG_TABLE_NAME;",
                    hash="1b86e22bab2a57ffb5037ce30d4b458aa3d47cca",
                    operation="UPDATE OR DELETE",
                    pgid="pgtrigger_append_only_7173a",
                    table="billing_feewaiver",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="feewaiver",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="b0c7d4943d416c6fe876dda70bbe141f48eec102",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_26fac",
                    table="billing_feewaiver",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="hold",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_hold_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="hold",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_invoice parent WHERE parent.id = invoice_id)",
                name="billing_hold_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="hold",
            constraint=common.db.constraints.SameCarrier(
                field="invoice", name="billing_hold_own_invoice"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="hold",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="a56f72aa09f1ae36684c973136cebc4a1cb95140",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_6f620",
                    table="billing_hold",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="referral",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_referral_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="referral",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_ledgerentry parent WHERE parent.id = debt_id)",
                name="billing_referral_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="referral",
            constraint=common.db.constraints.SameCarrier(
                field="debt", name="billing_referral_own_debt"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="referral",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="59a8e02d5577de5104a3b2a4c2c0bf0500dc7b22",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_afb1e",
                    table="billing_referral",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_service_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_service_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_service_own_account"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=common.db.constraints.SameCarrier(
                field="end_office", name="billing_service_own_end_office"
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.UniqueConstraint(
                fields=("carrier", "reference"),
                name="one_service",
                violation_error_message="There is already a service with this ID.",
            ),
        ),
        migrations.AddConstraint(
            model_name="service",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("end_date", None), ("end_date__gte", models.F("start_date")), _connector="OR"
                ),
                name="service_ends_after_it_starts",
                violation_error_message="It cannot end before it starts.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="service",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="dffea0be329c190e76a3a5632a48fe45ce07d12e",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_8f8e1",
                    table="billing_service",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_outage_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                name="billing_outage_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=common.db.constraints.SameCarrier(
                field="service", name="billing_outage_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="outage",
            constraint=models.UniqueConstraint(
                fields=("service", "started_at"),
                name="one_outage",
                violation_error_message="That outage is already on record.",
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="outage",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="b4616576ab6e88cd86825f3bfcf76a22e8a20db5",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_5692c",
                    table="billing_outage",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_servicechange_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM billing_service parent WHERE parent.id = service_id)",
                name="billing_servicechange_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=common.db.constraints.SameCarrier(
                field="service", name="billing_servicechange_own_service"
            ),
        ),
        migrations.AddConstraint(
            model_name="servicechange",
            constraint=models.UniqueConstraint(
                fields=("service", "from_day"), name="one_change_a_day"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="servicechange",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="c38de9cd55a650868f238b7919d2f5f540e0b5b6",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_c9673",
                    table="billing_servicechange",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="tax",
            constraint=models.UniqueConstraint(fields=("carrier", "id"), name="billing_tax_own_id"),
        ),
        migrations.AddConstraint(
            model_name="tax",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="false", name="billing_tax_policy"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="tax",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="34865285fdb414ec1bcee97a35e89f3a176bc460",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_0cae6",
                    table="billing_tax",
                    when="AFTER",
                ),
            ),
        ),
        migrations.AddConstraint(
            model_name="taxexemption",
            constraint=models.UniqueConstraint(
                fields=("carrier", "id"), name="billing_taxexemption_own_id"
            ),
        ),
        migrations.AddConstraint(
            model_name="taxexemption",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="EXISTS (SELECT FROM customers_account parent WHERE parent.id = account_id)",
                name="billing_taxexemption_policy",
            ),
        ),
        migrations.AddConstraint(
            model_name="taxexemption",
            constraint=common.db.constraints.SameCarrier(
                field="account", name="billing_taxexemption_own_account"
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="taxexemption",
            trigger=pgtrigger.compiler.Trigger(
                name="audited",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE was jsonb; is_now jsonb; either jsonb;",
                    func="\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO was FROM jsonb_each(to_jsonb(OLD) - '{}'::text[]);\n            SELECT jsonb_object_agg(key, CASE jsonb_typeof(value)\n                WHEN 'number' THEN to_jsonb(value::text) ELSE value END)\n                INTO is_now FROM jsonb_each(to_jsonb(NEW) - '{}'::text[]);\n            either := COALESCE(is_now, was);\n            IF was IS DISTINCT FROM is_now AND (true) THEN\n                INSERT INTO carriers_auditentry\n                    (carrier_id, at, actor, action, table_name, record_id, before, after)\n                VALUES (\n                    COALESCE(either->>'carrier_id', either->>'id')::bigint, clock_timestamp(),\n                    COALESCE(NULLIF(current_setting('meetpoint.actor', true), ''), current_user),\n                    lower(TG_OP), TG_TABLE_NAME, (either->>'id')::bigint, was, is_now);\n            END IF;\n            RETURN NULL;\n        ",
                    hash="a6fc6ba465666bfe6ebc7c1179e554cb4cd9a871",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_audited_ef001",
                    table="billing_taxexemption",
                    when="AFTER",
                ),
            ),
        ),
    ]
