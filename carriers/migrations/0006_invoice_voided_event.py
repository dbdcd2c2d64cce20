import django.contrib.postgres.fields
import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0005_tokens_and_webhooks"),
    ]

    operations = [
        migrations.AlterField(
            model_name="webhook",
            name="events",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.TextField(
                    choices=[
                        ("invoice.issued", "invoice.issued: the invoice is issued"),
                        ("invoice.printed", "invoice.printed: the invoice has its PDF"),
                        ("invoice.voided", "invoice.voided: the invoice is voided"),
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
                        ("dispute.message", "dispute.message: the dispute has a new message"),
                        ("dispute.closed", "dispute.closed: the dispute is decided or withdrawn"),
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
        migrations.AlterField(
            model_name="carrier",
            name="approval_limit",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="In dollars, for one account in one day. Credits, write-offs, refunds, voids, late fee waivers and withdrawn charges above it need a second person.",
                max_digits=12,
                null=True,
                validators=[django.core.validators.MinValueValidator(0)],
            ),
        ),
    ]
