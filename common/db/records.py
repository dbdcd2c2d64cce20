"""Saving and deleting records, with refusals that people can act on."""

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, models, router, transaction
from django.db.models.deletion import Collector, ProtectedError

from common.errors import Refused


def validate_instance(record: models.Model, *, key_field: str = NON_FIELD_ERRORS) -> None:
    """Run the model's validation, and raise any errors as a refusal.

    An error that belongs to no field, such as a duplicate record, is reported on `key_field`.
    """
    try:
        record.full_clean()
    except ValidationError as error:
        raise Refused.for_fields(
            {
                key_field if name == NON_FIELD_ERRORS else name: messages
                for name, messages in error.message_dict.items()
            }
        ) from None


def validate_and_save(record: models.Model, *, key_field: str = NON_FIELD_ERRORS) -> None:
    """Validate and save the record. A duplicate that another user has just saved is refused."""
    validate_instance(record, key_field=key_field)
    try:
        with transaction.atomic():
            record.save()
    except IntegrityError as error:
        raise Refused(
            f"Someone else saved this {record._meta.verbose_name} at the same moment. Try again."
        ) from error


def changed_fields(record: models.Model, *names: str) -> list[str]:
    """Return the names of those fields whose values differ from the ones in the database."""
    if record.pk is None:
        return []
    stored = type(record)._default_manager.values(*names).get(pk=record.pk)
    return [name for name in names if stored[name] != getattr(record, name)]


def _describe_dependents(record: models.Model) -> str:
    """Name the kinds of record that depend on this one, as in "invoices and payments", if any."""
    try:
        Collector(using=router.db_for_write(type(record))).collect([record])
    except ProtectedError as error:
        kinds = {str(other._meta.verbose_name_plural) for other in error.protected_objects}
        return " and ".join(sorted(kinds))
    return ""


def refuse_change_once_used(record: models.Model, *names: str) -> None:
    """Refuse a change to any of these fields if other records depend on this one."""
    changed = changed_fields(record, *names)
    if not changed:
        return
    if dependents := _describe_dependents(record):
        raise Refused(f"This cannot change, because {record} has {dependents}.", field=changed[0])


def delete_if_unused(*, record: models.Model) -> None:
    """Delete the record, or refuse if other records depend on it."""
    if dependents := _describe_dependents(record):
        raise Refused(f"{record} cannot be deleted, because it has {dependents}.")
    record.delete()
