import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import common.db.constraints


class Migration(migrations.Migration):
    dependencies = [("carriers", "0006_invoice_voided_event")]
    operations = [
        # The columns keep their names.
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RenameField("webhook", "secret", "encrypted_secret"),
                migrations.RenameField("webhook", "old_secret", "encrypted_old_secret"),
                migrations.AlterField(
                    "webhook",
                    "encrypted_secret",
                    models.TextField(db_column="secret", editable=False),
                ),
                migrations.AlterField(
                    "webhook",
                    "encrypted_old_secret",
                    models.TextField(blank=True, db_column="old_secret", editable=False),
                ),
            ]
        ),
        migrations.CreateModel(
            name="DataKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("encrypted_key", models.TextField()),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="RequestCount",
            fields=[
                ("key", models.TextField(primary_key=True, serialize=False)),
                ("minute", models.DateTimeField()),
                ("requests", models.PositiveIntegerField()),
            ],
        ),
        migrations.AddField(
            model_name="invitation",
            name="inviter",
            field=models.ForeignKey(
                blank=True,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="carriers.membership",
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="must_review_tokens",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AddField(
            model_name="webhook",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddConstraint(
            model_name="invitation",
            constraint=common.db.constraints.SameCarrier(
                field="inviter", name="carriers_invitation_own_inviter"
            ),
        ),
    ]
