"""Encrypts the secrets that must be read back: those of authenticator apps and of webhooks."""

import base64
from collections.abc import Mapping
from contextlib import suppress

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.utils.crypto import salted_hmac

from carriers.models.keys import DataKey
from common.errors import Refused

PREFIX = "encrypted:"


class UnreadableSecret(Refused):
    """The secret was encrypted under a secret key that this process does not have."""


def encrypt(text: str) -> str:
    if not text:
        return ""
    keys = list(readable_keys().values())
    # A new data key is also made after the secret key is lost, so that new secrets still work.
    key = keys[0] if keys else _create_key()
    return PREFIX + Fernet(key).encrypt(text.encode()).decode()


def decrypt(stored: str) -> str:
    # A process of an earlier release, still running during an upgrade, stores plain text.
    if not stored.startswith(PREFIX):
        return stored
    for key in readable_keys().values():
        with suppress(InvalidToken):
            return Fernet(key).decrypt(stored.removeprefix(PREFIX)).decode()
    raise UnreadableSecret(
        "The stored secret cannot be read, because the server's secret key has changed. "
        "Ask the person who runs Meetpoint."
    )


def readable_keys() -> dict[int, str]:
    """Return the data keys that this process can decrypt, by their ids."""
    cipher = MultiFernet([_cipher(secret_key) for secret_key in _known_secret_keys()])
    keys = {}
    for row in DataKey.objects.all():
        with suppress(InvalidToken):
            keys[row.pk] = cipher.decrypt(row.encrypted_key).decode()
    return keys


def has_unreadable_key() -> bool:
    return DataKey.objects.count() > len(readable_keys())


def store_keys(keys: Mapping[int, str]) -> None:
    """Encrypt these existing data keys with the current secret key."""
    for key_id, key in keys.items():
        DataKey.objects.filter(pk=key_id).update(encrypted_key=_encrypt_key(key))


def _create_key() -> str:
    key = Fernet.generate_key().decode()
    DataKey.objects.create(encrypted_key=_encrypt_key(key))
    return key


def _encrypt_key(key: str) -> str:
    return _cipher(settings.SECRET_KEY).encrypt(key.encode()).decode()


def _cipher(secret_key: str) -> Fernet:
    derived = salted_hmac("meetpoint data keys", "", secret=secret_key, algorithm="sha256")
    return Fernet(base64.urlsafe_b64encode(derived.digest()))


def _known_secret_keys() -> list[str]:
    keys = [settings.SECRET_KEY, settings.OLD_SECRET_KEY]
    # An installation that generated its own key must still work once MEETPOINT_SECRET_KEY is set.
    with suppress(OSError):
        keys.append(settings.SECRET_KEY_FILE.read_text().strip())
    return [key for key in keys if key]
