"""The exceptions that are shown to people."""

from collections.abc import Mapping, Sequence


class Refused(Exception):
    """The business rules do not allow the request. The message tells the user why.

    `fields` maps input names to messages, so that a form can show each beside its field.
    """

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.fields: dict[str, list[str]] = {field: [message]} if field else {}

    @classmethod
    def for_fields(cls, fields: Mapping[str, Sequence[object]]) -> "Refused":
        """Return one refusal that carries the messages of several fields."""
        messages_by_field = {name: list(map(str, messages)) for name, messages in fields.items()}
        sentences = []
        for name, messages in messages_by_field.items():
            prefix = "" if name == "__all__" else f"{name}: "
            sentences += [prefix + message for message in messages]
        refusal = cls(" ".join(sentences))
        refusal.fields = messages_by_field
        return refusal


class Unavailable(Refused):
    """Storage, mail or a worker has failed. The same work may well succeed later."""


class MailFailed(Unavailable):
    """A message could not be sent.

    The API returns 400 for this, as existing clients expect, and 503 for any other `Unavailable`.
    """
