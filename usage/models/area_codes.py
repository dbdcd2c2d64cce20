from django.db import models


class AreaCodeReport(models.Model):
    """An area code report that was loaded. It is public data that every carrier shares."""

    file_date = models.DateField()
    places = models.JSONField()
    loaded_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"NANPA's report of {self.file_date}"
