from django.db import models


class DataKey(models.Model):
    """A key that encrypts stored secrets, itself encrypted with the installation's secret key.

    Moving to another secret key therefore rewrites this row, and none of the secrets.
    """

    encrypted_key = models.TextField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"data key {self.pk}"
