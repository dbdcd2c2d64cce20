"""The encrypted form of a backup: a marker, a salt, and the zip as one Cobblestone-256 message."""

import io
import secrets
import tempfile
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from cryptography.cobblestone import Cobblestone256Decryptor, Cobblestone256Encryptor
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from common.errors import Refused

MARKER = b"Meetpoint encrypted backup 1\n"
_SALT_BYTES = 16
_BLOCK_BYTES = 1 << 20


def _derive_key(passphrase: str, salt: bytes) -> bytes:
    # Keyboards differ in how they compose an accented letter.
    normalized = unicodedata.normalize("NFC", passphrase).encode(errors="surrogateescape")
    return Scrypt(salt=salt, length=32, n=2**17, r=8, p=1).derive(normalized)


class _EncryptingWriter(io.RawIOBase):
    def __init__(self, target: IO[bytes], encryptor: Cobblestone256Encryptor) -> None:
        self.target = target
        self.encryptor = encryptor

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.target.write(self.encryptor.update(data))
        return len(data)


@contextmanager
def encrypting(target: IO[bytes], passphrase: str) -> Iterator[IO[bytes]]:
    """Yield a stream that encrypts into `target`, so that no plain copy reaches a disk."""
    salt = secrets.token_bytes(_SALT_BYTES)
    encryptor = Cobblestone256Encryptor(_derive_key(passphrase, salt), context=MARKER)
    target.write(MARKER + salt)
    with io.BufferedWriter(_EncryptingWriter(target, encryptor)) as stream:
        yield stream
    target.write(encryptor.finalize())


def is_encrypted(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(MARKER)) == MARKER


@contextmanager
def decrypted(path: Path, passphrase: str) -> Iterator[IO[bytes]]:
    """Yield the zip in a nameless temporary file, once all of it has been authenticated."""
    with path.open("rb") as source, tempfile.TemporaryFile() as plain:
        source.seek(len(MARKER))
        key = _derive_key(passphrase, source.read(_SALT_BYTES))
        decryptor = Cobblestone256Decryptor(key, context=MARKER)
        try:
            while block := source.read(_BLOCK_BYTES):
                plain.write(decryptor.update(block))
            plain.write(decryptor.finalize())
        except InvalidTag:
            raise Refused(
                "The backup cannot be decrypted. The passphrase is wrong, or the file is damaged "
                "or incomplete."
            ) from None
        yield plain
