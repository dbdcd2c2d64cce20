"""The database and the stored files as one zip. docs/operating.md describes it.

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
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from carriers import encryption
from carriers.models import Carrier
from common.db.locks import holding
from common.errors import Refused
from common.files import storage
from common.tenancy import NOBODY, one_snapshot, tenant_transaction
from meetpoint.runtime import backup_encryption, schema

FORMAT = 1
# The first is kept in the manifest. Nobody stays signed in across a restore.
_LEFT_OUT = ("django_migrations", "django_session", "cache")
_BLOCK = 1 << 20
_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError),
    # Django does not wrap the errors of a COPY.
    *(IntegrityError, psycopg.DataError, psycopg.IntegrityError),
)
_quoted = connection.ops.quote_name


def _rows(sql: str, *parameters: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return list(cursor.fetchall()) if cursor.description else []


def _tables() -> dict[str, dict[str, Any]]:
    found = _rows(
        """
        SELECT relname, relforcerowsecurity, array_agg(attname::text ORDER BY attnum),
               max(pg_get_serial_sequence(quote_ident(relname), attname))
        FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
        WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
        AND attnum > 0 AND NOT attisdropped GROUP BY 1, 2 ORDER BY 1
        """
    )
    return {
        name: {"by_carrier": is_guarded, "columns": columns, "sequence": sequence}
        for name, is_guarded, columns, sequence in found
        if name not in _LEFT_OUT
    }


def _copying(table: str, columns: list[str]) -> str:
    return f"COPY {_quoted(table)} ({', '.join(map(_quoted, columns))})"


def back_up(path: Path, *, passphrase: str = "") -> list[str]:
    """Write a backup to a new file, and return the names of any stored files that were missing."""
    if path.exists():
        raise Refused(f"{path} already exists. Name a new file.")
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".backup-") as scratch:
        partial = Path(scratch, path.name)
        partial.touch(mode=0o600)
        with partial.open("wb") as target:
            missing = write_backup(target, passphrase=passphrase)
        storage.flush(partial)
        partial.rename(path)
    return missing


def write_backup(target: IO[bytes], *, passphrase: str = "") -> list[str]:
    """Write a backup to a stream, encrypted if there is a passphrase. Meetpoint may be running."""
    with ExitStack() as stack:
        if passphrase:
            target = stack.enter_context(backup_encryption.encrypting(target, passphrase))
        zipped = stack.enter_context(ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1))
        with holding("migrations"), one_snapshot():
            manifest = _write_tables(zipped)
            names = sorted(_stored_names())
        # After the tables, as a file is stored before any row names it.
        missing = [name for name in names if not storage.add_to_zip(zipped, name)]
        zipped.writestr("manifest.json", json.dumps(manifest | {"missing_files": missing}))
    return missing


def _write_tables(zipped: ZipFile) -> dict[str, Any]:
    tables, scopes = _tables(), [each.scope("backup") for each in Carrier.objects.all()]
    for name, table in tables.items():
        with zipped.open(f"tables/{name}", "w", force_zip64=True) as out:
            for scope in scopes if table["by_carrier"] else [NOBODY]:
                with tenant_transaction(scope), connection.cursor() as cursor:
                    out.writelines(_blocks(cursor, f"{_copying(name, table['columns'])} TO STDOUT"))
        sequence = table.pop("sequence")
        table["last_id"] = sequence and _rows("SELECT pg_sequence_last_value(%s)", sequence)[0][0]
    return {
        "format": FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": sorted(MigrationExecutor(connection).loader.graph.leaf_nodes()),
        "tables": tables,
        # The machine that restores it has another secret key, and could not decrypt these.
        "data_keys": encryption.readable_keys(),
    }


def _blocks(cursor: Any, sql: str) -> Iterator[bytes]:
    """The server sends a row at a time, which is too little to compress quickly."""
    block = bytearray()
    with cursor.copy(sql) as rows:
        for row in rows:
            block += row
            if len(block) > _BLOCK:
                yield bytes(block)
                block.clear()
    yield bytes(block)


def _stored_names() -> set[str]:
    holders = [m for m in apps.get_models() if any(f.name == "stored_name" for f in m._meta.fields)]
    names: set[str] = set()
    for carrier in Carrier.objects.all():
        with tenant_transaction(carrier.scope("backup")):
            for model in holders:
                rows = model._default_manager.exclude(stored_name="")
                if any(field.name == "erased_at" for field in model._meta.fields):
                    rows = rows.filter(erased_at=None)
                names.update(rows.values_list("stored_name", flat=True))
    return names


def restore(path: Path, *, passphrase: str = "") -> list[str]:
    """Into an installation that holds nothing. If it is interrupted, it can be run again.

    Returns the stored files that the backup lacks.
    """
    try:
        with _opened(path, passphrase) as zipped, holding("migrations"):
            members = _members(zipped)
            manifest = json.loads(zipped.read(members["manifest.json"]))
            _prepare(manifest)
            files = [name.removeprefix("files/") for name in members if name.startswith("files/")]
            for name in files:
                with zipped.open(members[f"files/{name}"]) as content:
                    storage.put_back(name, content)
            with transaction.atomic(), _unguarded():
                _read_tables(zipped, members, manifest["tables"])
                keys = manifest.get("data_keys", {})
                encryption.store_keys({int(key_id): key for key_id, key in keys.items()})
    except _DAMAGE as error:
        cause = (
            f"it lacks {error}" if isinstance(error, KeyError) else str(error).partition("\n")[0]
        )
        raise Refused(f"{path} is not a whole Meetpoint backup: {cause}.") from error
    schema.bring_up_to_date()
    return sorted(_stored_names() - {*files})


@contextmanager
def _opened(path: Path, passphrase: str) -> Iterator[ZipFile]:
    if backup_encryption.is_encrypted(path):
        with backup_encryption.decrypted(path, passphrase) as plain, ZipFile(plain) as zipped:
            yield zipped
    else:
        with ZipFile(path) as zipped:
            yield zipped


def _members(zipped: ZipFile) -> dict[str, str]:
    """By the names that we gave them, though it was unzipped and then zipped again as a folder."""
    names = [n for n in zipped.namelist() if not (n.endswith("/") or Path(n).name.startswith("."))]
    manifest = next((name for name in names if Path(name).name == "manifest.json"), "")
    return {name.removeprefix(manifest.removesuffix("manifest.json")): name for name in names}


def _prepare(manifest: dict[str, Any]) -> None:
    """Makes the tables as they were in the release that wrote the backup."""
    executor, wanted = MigrationExecutor(connection), [tuple(m) for m in manifest["migrations"]]
    graph, present = executor.loader.graph, connection.introspection.table_names()
    if manifest["format"] > FORMAT or any(each not in graph.nodes for each in wanted):
        raise Refused("The backup is from a later version of Meetpoint. Restore it with that one.")
    for table in {"carriers_carrier", "carriers_user"} & set(present):
        if _rows(f"SELECT 1 FROM {table} LIMIT 1"):
            raise Refused("This installation already holds data. Restore into an empty one.")
    if wanted == sorted(graph.leaf_nodes()):
        schema.bring_up_to_date()
        return
    if set(executor.loader.applied_migrations) - schema.steps_to(executor, wanted):
        raise Refused(
            "The backup is from an earlier version, and this database has today's tables. "
            "Restore into a new home or database, before any other command has used it."
        )
    schema.bring_up_to(wanted)


@contextmanager
def _unguarded() -> Iterator[None]:
    """Only this transaction sees the guards down. Putting the keys back checks every link."""
    keys = _rows(
        """
        SELECT conrelid::regclass::text, quote_ident(conname), pg_get_constraintdef(oid)
        FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
        """
    )
    tables = {_quoted(name): table["by_carrier"] for name, table in _tables().items()}
    for table, name, _ in keys:
        _rows(f"ALTER TABLE {table} DROP CONSTRAINT {name}")
    for table in tables:
        _rows(f"ALTER TABLE {table} DISABLE TRIGGER USER, NO FORCE ROW LEVEL SECURITY")
    yield
    for table, name, definition in keys:
        _rows(f"ALTER TABLE {table} ADD CONSTRAINT {name} {definition}")
    for table, is_guarded in tables.items():
        _rows(
            f"ALTER TABLE {table} ENABLE TRIGGER USER" + ", FORCE ROW LEVEL SECURITY" * is_guarded
        )


def _read_tables(
    zipped: ZipFile, members: dict[str, str], tables: dict[str, dict[str, Any]]
) -> None:
    here = _tables()
    for name, table in tables.items():
        sequence = here[name]["sequence"]
        _rows(f"TRUNCATE {_quoted(name)}")
        with (
            zipped.open(members[f"tables/{name}"]) as rows,
            connection.cursor() as cursor,
            cursor.copy(f"{_copying(name, table['columns'])} FROM STDIN") as into,
        ):
            shutil.copyfileobj(rows, into, _BLOCK)
        if table["last_id"]:
            _rows("SELECT setval(%s, %s)", sequence, table["last_id"])
        _rows(f"ANALYZE {_quoted(name)}")
