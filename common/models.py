"""The base of every table that belongs to a carrier."""

from typing import Any, ClassVar

from django.db import models
from django.db.models.signals import class_prepared
from django.dispatch import receiver

from common.db.constraints import SameCarrier, TenantPolicy, constraint_name
from common.tenancy import current_carrier_id


class TenantModel(models.Model):
    """A record that belongs to one carrier.

    Each subclass gets a row-level security policy that hides other carriers' rows. Each of its
    foreign keys to another tenant model gets a constraint that keeps both rows at one carrier.
    """

    # This SQL condition selects the rows that a customer may see. By default there are none.
    customer_sees: ClassVar[str] = "false"
    # This SQL condition selects the rows that a signed-in person sees before choosing a carrier.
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


class Attachment(TenantModel):
    """Records the name, size and checksum of an uploaded file that is kept in storage."""

    name = models.TextField()
    size = models.PositiveIntegerField()
    stored_name = models.TextField()
    sha256 = models.TextField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


def visible_with_parent(parent_table: str, column: str) -> str:
    """Return SQL for `customer_sees` that shows a row whenever its parent row is visible."""
    return f"EXISTS (SELECT FROM {parent_table} parent WHERE parent.id = {column})"


@receiver(class_prepared)
def _add_tenant_constraints(sender: type[models.Model], **kwargs: Any) -> None:
    """Add the tenancy constraints to every tenant model, so that no model can forget them."""
    if not issubclass(sender, TenantModel):
        return
    meta = sender._meta
    table = meta.db_table

    policy_options = {"customer_sees": sender.customer_sees}
    if sender.person_sees:
        policy_options["person_sees"] = sender.person_sees
    same_carrier_keys = [
        SameCarrier(name=constraint_name(table, f"own_{field.name}"), field=field.name)
        for field in meta.local_fields
        if field.remote_field and _is_tenant_model(field.remote_field.model, field.name)
    ]
    meta.constraints = [
        models.UniqueConstraint(fields=["carrier", "id"], name=constraint_name(table, "own_id")),
        TenantPolicy(name=constraint_name(table, "policy"), **policy_options),
        *same_carrier_keys,
        *meta.constraints,
    ]
    # Migrations read only the options that a Meta class named.
    meta.original_attrs["constraints"] = meta.constraints


def _is_tenant_model(target: type[models.Model] | str, field_name: str) -> bool:
    if target == "self":
        return True
    if isinstance(target, str) and field_name != "carrier":
        raise TypeError(f"Link {field_name} to its model class, so that it can be guarded.")
    return isinstance(target, type) and issubclass(target, TenantModel)
