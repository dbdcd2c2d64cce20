"""Request counts and stored responses, which are read before any carrier is in scope."""

from django.db import models
from knox.models import AuthToken


class TokenUse(models.Model):
    """A token's requests in the minute that it was last used."""

    token = models.OneToOneField(AuthToken, models.CASCADE, primary_key=True, related_name="use")
    minute = models.DateTimeField()
    requests = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"{self.requests} requests at {self.minute}"


class RequestCount(models.Model):
    """The requests under one rate limit, in the minute that it was last used."""

    key = models.TextField(primary_key=True)
    minute = models.DateTimeField()
    requests = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.key


class KeptAnswer(models.Model):
    """The response to a POST that had an `Idempotency-Key`.

    It may hold a new token's secret, so it is encrypted with the token that made the request.
    """

    digest = models.TextField(primary_key=True)
    sealed = models.BinaryField()
    kept_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest
