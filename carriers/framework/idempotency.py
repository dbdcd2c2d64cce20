"""`Idempotency-Key`. The answer is kept in the transaction that did the work."""

import base64
import hashlib
import hmac
import json
import re
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse, QueryDict
from django.utils import timezone
from rest_framework import exceptions
from rest_framework.request import Request

from carriers.models import KeptAnswer
from common.db.locks import hold_until_commit
from common.errors import Refused

HEADER = "Idempotency-Key"
KEPT_FOR = timedelta(days=7)


class KeyReused(exceptions.APIException):
    status_code, default_code = 422, "key_reused"
    default_detail = f"This {HEADER} was used for another request. Give each its own."


class Replay(Exception):
    """Ends a request before its work begins."""

    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class Attempt:
    """One POST with a key. `credential` is the secret that it came with."""

    def __init__(self, request: Request, credential: str) -> None:
        key = request.headers[HEADER]
        if not re.fullmatch(r"[ -~]{1,255}", key):
            raise Refused("Use 1 to 255 plain ASCII characters.", field=HEADER)

        def derived(purpose: str) -> bytes:
            return hmac.digest(credential.encode(), f"{purpose} {key}".encode(), "sha256")

        self.digest = derived("name").hex()
        self.cipher = Fernet(base64.urlsafe_b64encode(derived("seal")))
        self.fingerprint = _fingerprint(request)

    @classmethod
    def begin(cls, request: Request, credential: str) -> "Attempt | None":
        """Waits for a twin that is still at work, then raises `Replay` if it has been answered."""
        if request.method != "POST" or HEADER not in request.headers:
            return None
        attempt = cls(request, credential)
        hold_until_commit(f"request {attempt.digest}")
        if kept := KeptAnswer.objects.filter(digest=attempt.digest).first():
            raise Replay(attempt._opened(kept))
        return attempt

    def _opened(self, kept: KeptAnswer) -> HttpResponse:
        head, _, content = self.cipher.decrypt(bytes(kept.sealed)).partition(b"\n")
        fingerprint, status, headers = json.loads(head)
        if fingerprint != self.fingerprint:
            raise KeyReused
        return HttpResponse(
            content, status=status, headers=headers | {"Idempotent-Replayed": "true"}
        )

    def keep(self, response: Any) -> None:
        """A refusal did nothing, so it leaves the key free for the mended request."""
        if response.status_code < 400:
            response.render()
            head = json.dumps([self.fingerprint, response.status_code, dict(response.headers)])
            sealed = self.cipher.encrypt(head.encode() + b"\n" + response.content)
            KeptAnswer.objects.create(digest=self.digest, sealed=sealed, kept_at=timezone.now())


def _fingerprint(request: Request) -> str:
    """Of what was meant, as a client makes up a new multipart boundary each time."""
    data = dict(request.data.lists()) if isinstance(request.data, QueryDict) else request.data
    text = json.dumps([request.get_full_path(), data], sort_keys=True, default=_file_mark)
    return hashlib.sha256(text.encode()).hexdigest()


def _file_mark(upload: UploadedFile) -> list[str | None]:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)
    return [upload.name, digest.hexdigest()]


def forget_old_answers() -> None:
    KeptAnswer.objects.filter(kept_at__lt=timezone.now() - KEPT_FOR).delete()
