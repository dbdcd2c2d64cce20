from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("customers", "0005_mail_results"),
    ]

    operations = [
        migrations.AddField(
            model_name="notice",
            name="amounts_owed",
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="notice",
            name="not_sent_because",
            field=models.TextField(blank=True),
        ),
    ]
