"""Support for the `Idempotency-Key` header, which lets a client repeat a POST safely.

The response is stored in the transaction that did the work, so neither exists without the other.
"""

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
from common.db.locks import lock_until_commit
from common.errors import Refused

HEADER = "Idempotency-Key"
RETENTION = timedelta(days=7)


class KeyReused(exceptions.APIException):
    status_code = 422
    default_code = "key_reused"
    default_detail = f"This {HEADER} was used for another request. Use a new key for each request."


class AlreadyAnswered(Exception):
    """Ends a repeated request before its work begins, and carries the first response."""

    def __init__(self, response: HttpResponse) -> None:
        self.response = response


class IdempotentRequest:
    """A POST that has a key. `credential` is the secret that the request came with."""

    def __init__(self, request: Request, credential: str) -> None:
        key = request.headers[HEADER]
        if not re.fullmatch(r"[ -~]{1,255}", key):
            raise Refused("Use 1 to 255 plain ASCII characters.", field=HEADER)

        def derive_key(purpose: str) -> bytes:
            return hmac.digest(credential.encode(), f"{purpose} {key}".encode(), "sha256")

        self.digest = derive_key("name").hex()
        self.cipher = Fernet(base64.urlsafe_b64encode(derive_key("seal")))
        self.fingerprint = _fingerprint(request)

    @classmethod
    def begin(cls, request: Request, credential: str) -> "IdempotentRequest | None":
        """Wait for any request with the same key, and raise `AlreadyAnswered` if one succeeded.

        Return None for a request that has no key, or is not a POST.
        """
        if request.method != "POST" or HEADER not in request.headers:
            return None
        idempotent_request = cls(request, credential)
        lock_until_commit(f"request {idempotent_request.digest}")
        if stored := KeptAnswer.objects.filter(digest=idempotent_request.digest).first():
            raise AlreadyAnswered(idempotent_request._decrypt_response(stored))
        return idempotent_request

    def _decrypt_response(self, stored: KeptAnswer) -> HttpResponse:
        header_line, _, content = self.cipher.decrypt(bytes(stored.sealed)).partition(b"\n")
        fingerprint, status, headers = json.loads(header_line)
        if fingerprint != self.fingerprint:
            raise KeyReused
        return HttpResponse(
            content, status=status, headers=headers | {"Idempotent-Replayed": "true"}
        )

    def store_response(self, response: Any) -> None:
        """Store a success. A refusal changed nothing, so a corrected request can reuse its key."""
        if response.status_code < 400:
            response.render()
            header_line = json.dumps(
                [self.fingerprint, response.status_code, dict(response.headers)]
            )
            sealed = self.cipher.encrypt(header_line.encode() + b"\n" + response.content)
            KeptAnswer.objects.create(digest=self.digest, sealed=sealed, kept_at=timezone.now())


def _fingerprint(request: Request) -> str:
    """Hash the parsed data, because the raw body has a new multipart boundary each time."""
    data = dict(request.data.lists()) if isinstance(request.data, QueryDict) else request.data
    text = json.dumps([request.get_full_path(), data], sort_keys=True, default=_file_fingerprint)
    return hashlib.sha256(text.encode()).hexdigest()


def _file_fingerprint(upload: UploadedFile) -> list[str | None]:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)
    return [upload.name, digest.hexdigest()]


def delete_old_responses() -> None:
    KeptAnswer.objects.filter(kept_at__lt=timezone.now() - RETENTION).delete()
