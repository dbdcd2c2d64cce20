from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("usage", "0003_earlier_files")]
    operations = [
        migrations.AlterField("archivepart", "counted_at", models.DateTimeField()),
        migrations.AlterField("dailyusage", "counted_at", models.DateTimeField()),
        migrations.AlterField(
            "usagefile",
            "source",
            models.ForeignKey(
                on_delete=models.PROTECT, related_name="files", to="usage.usagesource"
            ),
        ),
    ]
