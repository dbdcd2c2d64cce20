from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("customers", "0003_account_standing"),
    ]

    operations = [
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
                    ("invoice", "Invoice"),
                ]
            ),
        ),
    ]
