"""Sending mail, to a server or to a folder, and reporting the result for each recipient."""

import smtplib
import uuid
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends import smtp
from django.core.mail.backends.base import BaseEmailBackend
from django.core.mail.message import sanitize_address
from django.db import models
from django.template.loader import render_to_string
from django.utils import timezone

from common.errors import MailFailed, Refused

MAX_REPLY_LENGTH = 500
LOCAL_BACKENDS = (
    "common.mail.FolderBackend",
    "django.core.mail.backends.console.EmailBackend",
    "django.core.mail.backends.dummy.EmailBackend",
    "django.core.mail.backends.filebased.EmailBackend",
)


class MailOutcome(models.TextChoices):
    ACCEPTED = "accepted", "Accepted"
    NO_SERVER = "no_server", "No mail server"
    # The server gave a 4xx reply, or the connection failed. Another attempt may succeed.
    DELAYED = "delayed", "Delayed"
    # The server gave a 5xx reply.
    REFUSED = "refused", "Refused"


FAILURES = (MailOutcome.DELAYED, MailOutcome.REFUSED)


@dataclass(frozen=True)
class MailResult:
    """Records the outcome for one recipient, with the server's reply or the connection error."""

    address: str
    outcome: MailOutcome
    reply: str = ""

    @property
    def failed(self) -> bool:
        return self.outcome in FAILURES

    @property
    def error(self) -> str:
        return f"The mail to {self.address} could not be sent: {self.reply}"


def has_server() -> bool:
    """Return whether mail leaves this machine. Without a server, it is only saved in a folder."""
    return settings.EMAIL_BACKEND not in LOCAL_BACKENDS


def compose(
    *,
    to: str,
    subject: str,
    template: str,
    context: Mapping[str, Any],
    copies: Sequence[str] = (),
    reply_to: str = "",
    attachments: Sequence[tuple[str, bytes, str]] = (),
) -> EmailMessage:
    return EmailMessage(
        subject=" ".join(subject.split()),
        body=render_to_string(template, dict(context)),
        to=[to],
        cc=copies,
        reply_to=[reply_to] if reply_to else [],
        attachments=list(attachments),
    )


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
    """Send a message, and raise `MailFailed` if it fails for `to`. A failed copy is ignored."""
    message = compose(
        to=to,
        subject=subject,
        template=template,
        context=context,
        copies=copies,
        reply_to=reply_to,
        attachments=attachments,
    )
    main_result = transmit(message, message.recipients())[0]
    if main_result.failed:
        raise MailFailed(main_result.error)


def transmit(message: EmailMessage, addresses: Sequence[str]) -> list[MailResult]:
    """Send a message to these of its recipients, and return their results in the same order."""
    backend = get_connection()
    if isinstance(backend, smtp.EmailBackend):
        return _transmit_by_smtp(backend, message, addresses)
    try:
        backend.send_messages([message])
    except OSError as error:
        return [_result_from_error(address, error) for address in addresses]
    outcome = MailOutcome.ACCEPTED if has_server() else MailOutcome.NO_SERVER
    return [MailResult(address, outcome) for address in addresses]


def addresses_to_try(addresses: Sequence[str], outcomes: Mapping[str, str]) -> list[str]:
    """Return the addresses that a job should try, given the outcomes of its earlier tries."""
    previous = {address.lower(): outcome for address, outcome in outcomes.items()}
    # A job retries by itself only while an address is delayed, and then leaves refused ones
    # alone. With none delayed, a person has asked for this try.
    to_retry = (
        MailOutcome.DELAYED if MailOutcome.DELAYED in previous.values() else MailOutcome.REFUSED
    )
    return [address for address in addresses if previous.get(address.lower()) in (None, to_retry)]


def raise_for_failures(results: Sequence[MailResult]) -> None:
    """Fail a job so that it is retried only if some recipient may yet be accepted."""
    failures = [result for result in results if result.failed]
    errors = "; ".join(result.error for result in failures)
    if any(result.outcome == MailOutcome.DELAYED for result in failures):
        raise MailFailed(errors)
    if failures:
        raise Refused(errors)


def _transmit_by_smtp(
    backend: smtp.EmailBackend, message: EmailMessage, addresses: Sequence[str]
) -> list[MailResult]:
    # Django's backend reports success if any recipient is accepted, and discards the replies.
    # So it only opens the connection, and the commands are given here.
    results: dict[str, MailResult] = {}
    try:
        content = message.message().as_bytes(linesep="\r\n")
        backend.open()
        server = cast(smtplib.SMTP, backend.connection)
        server.ehlo_or_helo_if_needed()
        code, text = server.mail(sanitize_address(message.from_email, settings.DEFAULT_CHARSET))
        if not _is_success(code):
            raise smtplib.SMTPSenderRefused(code, text, message.from_email)
        for address in addresses:
            code, text = server.rcpt(sanitize_address(address, settings.DEFAULT_CHARSET))
            if not _is_success(code):
                results[address] = _result_from_reply(address, code, text)
        remaining = [address for address in addresses if address not in results]
        if remaining:
            code, text = server.data(content)
            for address in remaining:
                results[address] = _result_from_reply(address, code, text)
    except (OSError, ValueError) as error:
        for address in addresses:
            results.setdefault(address, _result_from_error(address, error))
    finally:
        # An error while closing the connection does not undo what the server has accepted.
        with suppress(OSError):
            backend.close()
    return [results[address] for address in addresses]


def _is_success(code: int) -> bool:
    return 200 <= code < 300


def _result_from_reply(address: str, code: int, text: bytes | str) -> MailResult:
    if _is_success(code):
        outcome = MailOutcome.ACCEPTED
    elif 500 <= code < 600:
        outcome = MailOutcome.REFUSED
    else:
        outcome = MailOutcome.DELAYED
    if isinstance(text, bytes):
        text = text.decode(errors="replace")
    return MailResult(address, outcome, _one_line(f"{code} {text}"))


def _result_from_error(address: str, error: Exception) -> MailResult:
    # smtplib raises on any reply that it did not expect, even a 2xx, which is no acceptance.
    if isinstance(error, smtplib.SMTPResponseException) and not _is_success(error.smtp_code):
        return _result_from_reply(address, error.smtp_code, error.smtp_error)
    # Anything but an OSError is an address or a header that cannot be written.
    outcome = MailOutcome.DELAYED if isinstance(error, OSError) else MailOutcome.REFUSED
    return MailResult(address, outcome, _one_line(str(error) or type(error).__name__))


def _one_line(text: str) -> str:
    printable = "".join(char if char.isprintable() else " " for char in text)
    return " ".join(printable.split())[:MAX_REPLY_LENGTH]


class FolderBackend(BaseEmailBackend):
    """Saves each message as an .eml file, as mail programs cannot open Django's own log files."""

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        folder = Path(settings.MAIL_FOLDER)
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for message in email_messages:
            name = f"{timezone.now():%Y%m%d-%H%M%S-%f}-{uuid.uuid4().hex[:6]}.eml"
            (folder / name).write_bytes(message.message().as_bytes())
        return len(email_messages)
