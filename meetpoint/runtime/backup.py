"""Backs up the database and the stored files as one zip, which docs/operating.md describes.

It does not use pg_dump, which needs a role that bypasses row-level security, and a client program
as new as the server.
"""

import json
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import psycopg
from django.apps import apps
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from carriers import encryption
from carriers.models import Carrier
from common.db.locks import advisory_lock
from common.errors import Refused
from common.files import storage
from common.tenancy import NOBODY, snapshot_transaction, tenant_transaction
from meetpoint.runtime import backup_encryption, schema

FORMAT = 1
# The manifest records the migrations, and nobody stays signed in across a restore.
_EXCLUDED_TABLES = ("django_migrations", "django_session", "cache")
_BLOCK_BYTES = 1 << 20
_ERRORS_FROM_DAMAGE = (
    BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    TypeError,
    ValueError,
    IntegrityError,
    # Django does not wrap the errors of a COPY.
    psycopg.DataError,
    psycopg.IntegrityError,
)
_quote = connection.ops.quote_name


def _execute(sql: str, *parameters: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return list(cursor.fetchall()) if cursor.description else []


def _describe_tables() -> dict[str, dict[str, Any]]:
    rows = _execute(
        """
        SELECT relname, relforcerowsecurity, array_agg(attname::text ORDER BY attnum),
               max(pg_get_serial_sequence(quote_ident(relname), attname))
        FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
        WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
        AND attnum > 0 AND NOT attisdropped GROUP BY 1, 2 ORDER BY 1
        """
    )
    return {
        name: {"by_carrier": has_policy, "columns": columns, "sequence": sequence}
        for name, has_policy, columns, sequence in rows
        if name not in _EXCLUDED_TABLES
    }


def _copy_statement(table: str, columns: list[str]) -> str:
    return f"COPY {_quote(table)} ({', '.join(map(_quote, columns))})"


def back_up(path: Path, *, passphrase: str = "") -> list[str]:
    """Write a backup to a new file, and return the names of any stored files that were missing."""
    if path.exists():
        raise Refused(f"{path} already exists. Name a new file.")
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".backup-") as scratch:
        partial = Path(scratch, path.name)
        partial.touch(mode=0o600)
        with partial.open("wb") as target:
            missing = write_backup(target, passphrase=passphrase)
        storage.flush_to_disk(partial)
        partial.rename(path)
    return missing


def write_backup(target: IO[bytes], *, passphrase: str = "") -> list[str]:
    """Write a backup to a stream, encrypted if there is a passphrase. Meetpoint may be running."""
    with ExitStack() as stack:
        if passphrase:
            target = stack.enter_context(backup_encryption.encrypting(target, passphrase))
        archive = stack.enter_context(ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1))
        with advisory_lock("migrations"), snapshot_transaction():
            manifest = _write_tables(archive)
            names = sorted(_stored_names())
        # The files come after the tables, because a file is stored before any row names it.
        missing = [name for name in names if not storage.add_to_zip(archive, name)]
        archive.writestr("manifest.json", json.dumps(manifest | {"missing_files": missing}))
    return missing


def _write_tables(archive: ZipFile) -> dict[str, Any]:
    tables = _describe_tables()
    scopes = [carrier.scope("backup") for carrier in Carrier.objects.all()]
    for name, table in tables.items():
        with archive.open(f"tables/{name}", "w", force_zip64=True) as out:
            for scope in scopes if table["by_carrier"] else [NOBODY]:
                with tenant_transaction(scope), connection.cursor() as cursor:
                    out.writelines(
                        _copied_blocks(
                            cursor, f"{_copy_statement(name, table['columns'])} TO STDOUT"
                        )
                    )
        sequence = table.pop("sequence")
        table["last_id"] = None
        if sequence:
            [(table["last_id"],)] = _execute("SELECT pg_sequence_last_value(%s)", sequence)
    return {
        "format": FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": schema.latest_migrations(),
        "tables": tables,
        # The machine that restores it has another secret key, and could not decrypt these.
        "data_keys": encryption.readable_keys(),
    }


def _copied_blocks(cursor: Any, sql: str) -> Iterator[bytes]:
    """Join the rows of a COPY into blocks, because single rows compress slowly."""
    block = bytearray()
    with cursor.copy(sql) as rows:
        for row in rows:
            block += row
            if len(block) > _BLOCK_BYTES:
                yield bytes(block)
                block.clear()
    yield bytes(block)


def _stored_names() -> set[str]:
    file_models = [model for model in apps.get_models() if hasattr(model, "stored_name")]
    names: set[str] = set()
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("backup")):
            for model in file_models:
                rows = model._default_manager.exclude(stored_name="")
                if hasattr(model, "erased_at"):
                    rows = rows.filter(erased_at=None)
                names.update(rows.values_list("stored_name", flat=True))
    return names


def restore(path: Path, *, passphrase: str = "") -> list[str]:
    """Restore a backup into an empty installation, and return the stored files that it lacks.

    If it is interrupted, it can be run again.
    """
    try:
        with _open_zip(path, passphrase) as archive, advisory_lock("migrations"):
            members = _member_names(archive)
            manifest = json.loads(archive.read(members["manifest.json"]))
            _create_tables(manifest)
            files = [name.removeprefix("files/") for name in members if name.startswith("files/")]
            for name in files:
                with archive.open(members[f"files/{name}"]) as content:
                    storage.restore_file(name, content)
            with transaction.atomic(), _constraints_suspended():
                _read_tables(archive, members, manifest["tables"])
                keys = manifest.get("data_keys", {})
                encryption.store_keys({int(key_id): key for key_id, key in keys.items()})
    except _ERRORS_FROM_DAMAGE as error:
        cause = (
            f"it lacks {error}" if isinstance(error, KeyError) else str(error).partition("\n")[0]
        )
        raise Refused(f"{path} is not a whole Meetpoint backup: {cause}.") from error
    schema.bring_up_to_date()
    return sorted(_stored_names() - {*files})


@contextmanager
def _open_zip(path: Path, passphrase: str) -> Iterator[ZipFile]:
    if backup_encryption.is_encrypted(path):
        with backup_encryption.decrypted(path, passphrase) as plain, ZipFile(plain) as archive:
            yield archive
    else:
        with ZipFile(path) as archive:
            yield archive


def _member_names(archive: ZipFile) -> dict[str, str]:
    """Map each member's original name to its name now, which differs if a folder was zipped."""
    names = [n for n in archive.namelist() if not (n.endswith("/") or Path(n).name.startswith("."))]
    manifest = next((name for name in names if Path(name).name == "manifest.json"), "")
    return {name.removeprefix(manifest.removesuffix("manifest.json")): name for name in names}


def _create_tables(manifest: dict[str, Any]) -> None:
    """Create the tables as they were in the release that wrote the backup."""
    migrations = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > FORMAT or not schema.are_known(migrations):
        raise Refused("The backup is from a later version of Meetpoint. Restore it with that one.")
    existing_tables = connection.introspection.table_names()
    for table in ("carriers_carrier", "carriers_user"):
        if table in existing_tables and _execute(f"SELECT 1 FROM {table} LIMIT 1"):
            raise Refused("This installation already holds data. Restore into an empty one.")
    schema.migrate_to(migrations)


@contextmanager
def _constraints_suspended() -> Iterator[None]:
    """Suspend triggers, policies and foreign keys, for this transaction only.

    Adding the foreign keys back checks every link.
    """
    keys = _execute(
        """
        SELECT conrelid::regclass::text, quote_ident(conname), pg_get_constraintdef(oid)
        FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
        """
    )
    tables = {_quote(name): table["by_carrier"] for name, table in _describe_tables().items()}
    for table, name, _ in keys:
        _execute(f"ALTER TABLE {table} DROP CONSTRAINT {name}")
    for table in tables:
        _execute(f"ALTER TABLE {table} DISABLE TRIGGER USER, NO FORCE ROW LEVEL SECURITY")
    yield
    for table, name, definition in keys:
        _execute(f"ALTER TABLE {table} ADD CONSTRAINT {name} {definition}")
    for table, has_policy in tables.items():
        _execute(f"ALTER TABLE {table} ENABLE TRIGGER USER")
        if has_policy:
            _execute(f"ALTER TABLE {table} FORCE ROW LEVEL SECURITY")


def _read_tables(
    archive: ZipFile, members: dict[str, str], tables: dict[str, dict[str, Any]]
) -> None:
    current_tables = _describe_tables()
    for name, table in tables.items():
        sequence = current_tables[name]["sequence"]
        _execute(f"TRUNCATE {_quote(name)}")
        with (
            archive.open(members[f"tables/{name}"]) as rows,
            connection.cursor() as cursor,
            cursor.copy(f"{_copy_statement(name, table['columns'])} FROM STDIN") as into,
        ):
            shutil.copyfileobj(rows, into, _BLOCK_BYTES)
        if table["last_id"]:
            _execute("SELECT setval(%s, %s)", sequence, table["last_id"])
        _execute(f"ANALYZE {_quote(name)}")
