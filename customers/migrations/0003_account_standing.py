from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("customers", "0002_contacts_contracts_notices"),
    ]

    operations = [
        migrations.AddField(
            model_name="account",
            name="awaits_address",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AddField(
            model_name="account",
            name="disconnected_on",
            field=models.DateField(blank=True, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="account",
            name="ended_on",
            field=models.DateField(blank=True, editable=False, null=True),
        ),
        migrations.AlterField(
            model_name="notice",
            name="topic",
            field=models.TextField(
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
                ]
            ),
        ),
    ]
