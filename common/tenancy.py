"""Sets whose data a transaction may see, for the policies in `common.db.constraints`."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from django.db import connection, transaction


@dataclass(frozen=True)
class Scope:
    carrier_id: int | None = None
    slug: str = ""
    # Named in the audit trail.
    actor: str = ""
    # Lets a person see their own memberships, at every carrier.
    person_id: int | None = None
    # A customer's accounts. None is staff, who see them all.
    bans: tuple[str, ...] | None = None


NOBODY = Scope(bans=())
_current: ContextVar[Scope] = ContextVar("scope", default=NOBODY)


def current() -> Scope:
    return _current.get()


def current_carrier_id() -> int | None:
    return current().carrier_id


@contextmanager
def tenant_transaction(scope: Scope) -> Iterator[None]:
    """A transaction that sees only what `scope` may. The settings end with it."""
    outer = current()
    nested = connection.in_atomic_block
    token = _current.set(scope)
    try:
        with transaction.atomic():
            _tell_database(scope)
            yield
            # Releasing a savepoint keeps its settings; rolling one back undoes them.
            if nested and not transaction.get_rollback():
                _tell_database(outer)
    finally:
        _current.reset(token)


@contextmanager
def one_snapshot() -> Iterator[None]:
    """A transaction that sees every table as it stood at one moment."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield


def as_staff() -> AbstractContextManager[None]:
    """For work on a customer's behalf, with records that were first found in its own scope."""
    return tenant_transaction(replace(current(), bans=None))


def _tell_database(scope: Scope) -> None:
    with connection.cursor() as cursor:
        cursor.execute(
            """
            SELECT set_config('meetpoint.carrier', %s, true),
                   set_config('meetpoint.person', %s, true),
                   set_config('meetpoint.actor', %s, true),
                   set_config('meetpoint.bans', %s, true)
            """,
            [
                str(scope.carrier_id or ""),
                str(scope.person_id or ""),
                scope.actor,
                json.dumps(scope.bans),
            ],
        )


def role_bypasses_policies() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT rolsuper OR rolbypassrls FROM pg_roles WHERE rolname = current_user")
        return bool(cursor.fetchone()[0])
