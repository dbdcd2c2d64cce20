"""Sets whose data a transaction may see, for the policies in `common.db.constraints`."""

import json
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

from django.db import connection, transaction


@dataclass(frozen=True)
class Scope:
    """Says who is acting, and so which rows the database shows."""

    carrier_id: int | None = None
    slug: str = ""
    # The audit trail records this name.
    actor: str = ""
    # This lets a person see their own memberships at every carrier.
    person_id: int | None = None
    # A customer sees only these accounts. None means staff, who see every account.
    bans: tuple[str, ...] | None = None


NOBODY = Scope(bans=())
_active_scope: ContextVar[Scope] = ContextVar("scope", default=NOBODY)


def current_scope() -> Scope:
    return _active_scope.get()


def current_carrier_id() -> int | None:
    return current_scope().carrier_id


@contextmanager
def tenant_transaction(scope: Scope) -> Iterator[None]:
    """Open a transaction that sees only the rows that `scope` allows."""
    outer_scope = current_scope()
    is_nested = connection.in_atomic_block
    token = _active_scope.set(scope)
    try:
        with transaction.atomic():
            _apply_scope(scope)
            yield
            # Releasing a savepoint keeps its settings; rolling one back undoes them.
            if is_nested and not transaction.get_rollback():
                _apply_scope(outer_scope)
    finally:
        _active_scope.reset(token)


@contextmanager
def snapshot_transaction() -> Iterator[None]:
    """Open a transaction that sees every table as it was at a single moment."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield


def as_staff() -> AbstractContextManager[None]:
    """Open a transaction with staff's view of the carrier, to do work on a customer's behalf.

    Look up the records in the customer's own scope first, to prove that they are the customer's.
    """
    return tenant_transaction(replace(current_scope(), bans=None))


def _apply_scope(scope: Scope) -> None:
    """Store the scope in the settings that the policies read. They end with the transaction."""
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
    """Return whether the database user is exempt from row-level security."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT rolsuper OR rolbypassrls FROM pg_roles WHERE rolname = current_user")
        return bool(cursor.fetchone()[0])
