"""The base of every table that belongs to a carrier."""

from functools import cache
from typing import Any, ClassVar

from django.db import models
from django.db.models.signals import class_prepared
from django.dispatch import receiver

from common.db.constraints import SameCarrier, TenantPolicy, constraint_name
from common.tenancy import current_carrier_id


class TenantModel(models.Model):
    """Gets a forced row-level policy, and a same-carrier key for each link to a tenant table."""

    # SQL for the rows that a customer may see. None, unless the model grants some.
    customer_sees: ClassVar[str] = "false"
    person_sees: ClassVar[str] = ""

    carrier = models.ForeignKey(
        "carriers.Carrier",
        models.PROTECT,
        default=current_carrier_id,
        editable=False,
        related_name="+",
        db_index=False,
    )

    class Meta:
        abstract = True

    def _get_FIELD_display(self, field: Any) -> str | None:
        """Django's own lists all the choices afresh on every call, for each cell of a table."""
        value = getattr(self, field.attname)
        label: str | None = _labels(field).get(value, value)
        return label


@cache
def _labels(field: Any) -> dict[Any, str]:
    return dict(field.flatchoices)


class Attachment(TenantModel):
    """A file that someone sent, as it is kept in storage."""

    name = models.TextField()
    size = models.PositiveIntegerField()
    stored_name = models.TextField()
    sha256 = models.TextField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


def through(parent_table: str, column: str) -> str:
    """For `customer_sees`: a row is visible when its parent is."""
    return f"EXISTS (SELECT FROM {parent_table} parent WHERE parent.id = {column})"


@receiver(class_prepared)
def _guard_tenant_table(sender: type[models.Model], **kwargs: Any) -> None:
    if not issubclass(sender, TenantModel):
        return
    meta, table = sender._meta, sender._meta.db_table
    personal = {"person_sees": sender.person_sees} if sender.person_sees else {}
    meta.constraints = [
        models.UniqueConstraint(fields=["carrier", "id"], name=constraint_name(table, "own_id")),
        TenantPolicy(
            name=constraint_name(table, "policy"), customer_sees=sender.customer_sees, **personal
        ),
        *(
            SameCarrier(name=constraint_name(table, f"own_{field.name}"), field=field.name)
            for field in meta.local_fields
            if field.remote_field and _is_tenant(field.remote_field.model, field.name)
        ),
        *meta.constraints,
    ]
    # Migrations read only the options that a Meta class named.
    meta.original_attrs["constraints"] = meta.constraints


def _is_tenant(target: Any, field_name: str) -> bool:
    if target == "self":
        return True
    if isinstance(target, str) and field_name != "carrier":
        raise TypeError(f"Link {field_name} to its model class, so that it can be guarded.")
    return isinstance(target, type) and issubclass(target, TenantModel)
