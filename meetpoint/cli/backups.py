"""The `backup` and `restore` commands. A file named `-` is standard output or input."""

import getpass
import os
import shutil
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from common.errors import Refused
from common.money import counted
from meetpoint.runtime import backup_encryption
from meetpoint.runtime.installation import installation

STANDARD_STREAM = Path("-")
PASSPHRASE_VARIABLE = "MEETPOINT_BACKUP_PASSPHRASE"
MIN_PASSPHRASE_LENGTH = 12


def backup(arguments: Namespace) -> None:
    is_piped = arguments.file == STANDARD_STREAM
    if is_piped and sys.stdout.isatty():
        raise Refused("A backup cannot be written to a terminal. Redirect it to a file.")
    if not is_piped and not arguments.file.parent.is_dir():
        raise Refused(f"There is no folder {arguments.file.parent}.")
    passphrase = _new_passphrase() if arguments.encrypt else ""
    with installation(any_encoding=True):
        # These need Django to be set up.
        from meetpoint.runtime import secret_keys
        from meetpoint.runtime.backup import back_up, write_backup

        if warning := secret_keys.unreadable_secrets_warning():
            print(f"Warning: {warning}", file=sys.stderr)
        if is_piped:
            missing = write_backup(sys.stdout.buffer, passphrase=passphrase)
        else:
            missing = back_up(arguments.file, passphrase=passphrase)
    name = "The backup" if is_piped else arguments.file
    if missing:
        raise Refused(
            f"{name} was written, but lacks {_describe_missing(missing)}. Run meetpoint verify."
        )
    if not is_piped:
        print(f"Wrote {name}.")


def restore(arguments: Namespace) -> None:
    with _as_file(arguments.file) as path:
        passphrase = _read_passphrase() if backup_encryption.is_encrypted(path) else ""
        with installation(migrate=False):
            from meetpoint.runtime import backup  # It needs Django to be set up.

            missing = backup.restore(path, passphrase=passphrase)
    if missing:
        print(f"Warning: The backup lacks {_describe_missing(missing)}.", file=sys.stderr)
    name = "the backup" if arguments.file == STANDARD_STREAM else arguments.file
    print(f"Restored {name}. Run meetpoint verify for each carrier.")


@contextmanager
def _as_file(path: Path) -> Iterator[Path]:
    """Save standard input to a temporary file, because a zip is read from its end."""
    if path != STANDARD_STREAM:
        if not path.is_file():
            raise Refused(f"There is no file {path}.")
        yield path
        return
    if sys.stdin.isatty():
        raise Refused("A backup cannot be read from a terminal. Redirect it from a file.")
    with tempfile.NamedTemporaryFile(prefix="standard-input-") as copy:
        shutil.copyfileobj(sys.stdin.buffer, copy)
        copy.flush()
        yield Path(copy.name)


def _read_passphrase() -> str:
    if passphrase := os.environ.get(PASSPHRASE_VARIABLE):
        return passphrase
    if not sys.stdin.isatty():
        raise Refused(f"An encrypted backup needs its passphrase in {PASSPHRASE_VARIABLE}.")
    return _prompt_for_passphrase("Passphrase: ")


def _new_passphrase() -> str:
    passphrase = _read_passphrase()
    if len(passphrase) < MIN_PASSPHRASE_LENGTH:
        raise Refused(f"The passphrase needs at least {MIN_PASSPHRASE_LENGTH} characters.")
    was_typed = not os.environ.get(PASSPHRASE_VARIABLE)
    if was_typed and _prompt_for_passphrase("Repeat the passphrase: ") != passphrase:
        raise Refused("The two passphrases differ.")
    return passphrase


def _prompt_for_passphrase(prompt: str) -> str:
    try:
        return getpass.getpass(prompt)
    except EOFError:
        raise Refused("No passphrase was entered.") from None


def _describe_missing(missing: list[str]) -> str:
    return f"{counted(len(missing), 'stored file')}, such as {missing[0]}"
