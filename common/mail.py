"""Sending mail, to a server or to a folder."""

import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.template.loader import render_to_string
from django.utils import timezone

from common.errors import MailFailed


def has_server() -> bool:
    """Return whether mail leaves this machine. Without a server, it is only saved in a folder."""
    return f"{__name__}.{FolderBackend.__name__}" != settings.EMAIL_BACKEND


def send(
    *,
    to: str,
    subject: str,
    template: str,
    context: Mapping[str, Any],
    copies: Sequence[str] = (),
    reply_to: str = "",
    attachments: Sequence[tuple[str, bytes, str]] = (),
) -> None:
    message = EmailMessage(
        subject=" ".join(subject.split()),
        body=render_to_string(template, dict(context)),
        to=[to],
        cc=copies,
        reply_to=[reply_to] if reply_to else [],
        attachments=list(attachments),
    )
    try:
        message.send()
    except OSError as error:
        raise MailFailed(f"The mail to {to} could not be sent: {error}") from error


class FolderBackend(BaseEmailBackend):
    """One .eml file a message. Mail programs cannot open what Django's own file backend writes."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        folder = Path(settings.MAIL_FOLDER)
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for message in email_messages:
            name = f"{timezone.now():%Y%m%d-%H%M%S-%f}-{uuid.uuid4().hex[:6]}.eml"
            (folder / name).write_bytes(message.message().as_bytes())
        return len(email_messages)
