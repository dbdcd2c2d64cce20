import django.core.validators
from django.db import migrations, models

import common.db.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0003_trunk_groups"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="endoffice",
            name="carriers_endoffice_policy",
        ),
        migrations.AddField(
            model_name="carrier",
            name="approval_limit",
            field=models.DecimalField(
                blank=True,
                decimal_places=2,
                help_text="In dollars. Credits, write-offs and refunds above it need a second person.",
                max_digits=12,
                null=True,
                validators=[django.core.validators.MinValueValidator(0)],
            ),
        ),
        migrations.AddField(
            model_name="carrier",
            name="reminder_days",
            field=models.PositiveSmallIntegerField(
                blank=True,
                help_text="An invoice that is this long overdue gets a reminder. Blank sends none.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(365),
                ],
                verbose_name="remind after, days",
            ),
        ),
        migrations.AddField(
            model_name="endoffice",
            name="locality",
            field=models.CharField(
                blank=True,
                help_text="Its city or county, if that has a tax of its own.",
                max_length=60,
            ),
        ),
        migrations.AddConstraint(
            model_name="endoffice",
            constraint=common.db.constraints.TenantPolicy(
                customer_sees="true", name="carriers_endoffice_policy"
            ),
        ),
    ]
