"""The exceptions that are shown to people."""

from collections.abc import Mapping, Sequence


class Refused(Exception):
    """A request that the rules do not allow. Its message names the cause.

    `fields` says which inputs are at fault, so that a form can put each message beside its field.
    """

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.fields: dict[str, list[str]] = {field: [message]} if field else {}

    @classmethod
    def for_fields(cls, fields: Mapping[str, Sequence[object]]) -> "Refused":
        texts = {name: [str(message) for message in messages] for name, messages in fields.items()}
        refusal = cls(
            " ".join(
                message if name == "__all__" else f"{name}: {message}"
                for name, messages in texts.items()
                for message in messages
            )
        )
        refusal.fields = texts
        return refusal


class Unavailable(Refused):
    """Storage, mail or a worker has failed. The same work may well succeed later."""


class MailFailed(Unavailable):
    """The API answers 400 to this, as programs have come to expect, and 503 to the others."""
