"""Saving and deleting records, with refusals that people can act on."""

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, models, router, transaction
from django.db.models.deletion import Collector, ProtectedError

from common.errors import Refused


def check(record: models.Model, *, key_field: str = NON_FIELD_ERRORS) -> None:
    """A clash with another record is reported on `key_field`."""
    try:
        record.full_clean()
    except ValidationError as error:
        raise Refused.for_fields(
            {
                key_field if name == NON_FIELD_ERRORS else name: messages
                for name, messages in error.message_dict.items()
            }
        ) from None


def save_checked(record: models.Model, *, key_field: str = NON_FIELD_ERRORS) -> None:
    check(record, key_field=key_field)
    try:
        with transaction.atomic():
            record.save()
    except IntegrityError as error:
        raise Refused(
            f"Someone else saved this {record._meta.verbose_name} at the same moment. Try again."
        ) from error


def changed_fields(record: models.Model, *names: str) -> list[str]:
    """Those of `names` that differ from what is stored."""
    if record.pk is None:
        return []
    stored = type(record)._default_manager.values(*names).get(pk=record.pk)
    return [name for name in names if stored[name] != getattr(record, name)]


def used_by(record: models.Model) -> str:
    """The kinds of record that depend on this one, or nothing."""
    try:
        Collector(using=router.db_for_write(type(record))).collect([record])
    except ProtectedError as error:
        kinds = {str(other._meta.verbose_name_plural) for other in error.protected_objects}
        return " and ".join(sorted(kinds))
    return ""


def refuse_change_once_used(record: models.Model, *names: str) -> None:
    if (changed := changed_fields(record, *names)) and (users := used_by(record)):
        raise Refused(f"This cannot change, because {record} has {users}.", field=changed[0])


def delete_unused(*, record: models.Model) -> None:
    if users := used_by(record):
        raise Refused(f"{record} cannot be deleted, because it has {users}.")
    record.delete()
