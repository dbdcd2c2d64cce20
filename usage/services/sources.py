"""Sources, their discard rules and mappings, and what they tell the reader of a file."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from carriers.models import EndOffice, TrunkGroup
from common.db.records import delete_unused, save_checked
from common.errors import Refused
from common.files import spellings, text
from common.files.storage import local_path
from usage import formats
from usage.formats.layout import Layout
from usage.models import DiscardRule, Mapping, UsageFile, UsageSource
from usage.reasons import BY_NUMBER
from usage.reference import Office, Reference, Rule, Trunk
from usage.services import area_codes

DEFAULT_NAME = "Uploads"
# What a carrier's own layout may set. The rest, patterns above all, are for built-in formats.
MAPPING_SETTINGS = (
    *("shape", "separator", "skip_lines", "fields", "constants", "duration_unit", "packed_date"),
    *("codes", "skip_starting", "kinds", "toll_free_kinds", "record_length"),
)


def default_source() -> UsageSource:
    return UsageSource.objects.get_or_create(is_default=True, defaults={"name": DEFAULT_NAME})[0]


def find_source(name: str) -> UsageSource:
    if source := UsageSource.objects.filter(name__iexact=name).first():
        return source
    known = ", ".join(UsageSource.objects.values_list("name", flat=True)) or "none yet"
    raise Refused(f"There is no source “{name}”. The sources are: {known}.", field="source")


def find_format(name: str) -> tuple[str, Mapping | None]:
    """A built-in format or a mapping, by name. A blank is left for the source to decide."""
    if not name or name.lower() in formats.built_in():
        return name.lower(), None
    if mapping := Mapping.objects.filter(name__iexact=name).first():
        return mapping.name, mapping
    known = ", ".join([*formats.built_in(), *Mapping.objects.values_list("name", flat=True)])
    raise Refused(f"There is no format “{name}”. The formats are: {known}.", field="format")


def save_source(*, record: UsageSource) -> None:
    if record.format and record.mapping:
        raise Refused("Give a built-in format or a mapping, not both.", field="format")
    if record.format and record.format not in formats.built_in():
        raise Refused(f"Choose from: {', '.join(formats.built_in())}.", field="format")
    if record.name.lower() == DEFAULT_NAME.lower() and not record.is_default:
        raise Refused(f"{DEFAULT_NAME} is the source of files that name none.", field="name")
    others = UsageSource.objects.exclude(pk=record.pk)
    if record.inbox and (other := others.filter(inbox=record.inbox).first()):
        raise Refused(f"{other} has that inbox.", field="inbox")
    if others.filter(name__iexact=record.name).exists():
        raise Refused("There is already a source of this name.", field="name")
    save_checked(record, key_field="name")


def save_rule(*, record: DiscardRule) -> None:
    if record.reason in BY_NUMBER:
        digits = spellings.phone(record.value) or ""
        if not digits.isdigit():
            raise Refused("Give the number's first digits, without a leading 1.", field="value")
        record.value = digits
    save_checked(record, key_field="value")


def save_mapping(*, record: Mapping) -> None:
    others = Mapping.objects.exclude(pk=record.pk)
    if record.name.lower() in formats.built_in() or others.filter(name__iexact=record.name):
        raise Refused("There is already a format of this name.", field="name")
    record.layout = checked_layout(record.layout).model_dump(
        mode="json", include=set(MAPPING_SETTINGS)
    )
    save_checked(record, key_field="name")


def checked_layout(settings: dict[str, object]) -> Layout:
    if unknown := sorted(settings.keys() - set(MAPPING_SETTINGS)):
        raise Refused(f"A mapping has no setting {unknown[0]}.", field="layout")
    if "\\u0000" in json.dumps(settings):
        raise Refused("Null characters are not allowed.", field="layout")
    if settings.get("shape") == "xml":
        raise Refused("A mapping is for delimited or fixed-width files.", field="shape")
    return Layout.checked(settings)


def delete_mapping(*, record: Mapping) -> None:
    # A file that never went in has no need of it, and goes back to its source's format.
    record.files.filter(imported_at=None).update(mapping=None, format="")
    delete_unused(record=record)


def settle_options(file: UsageFile) -> None:
    """Fill in from its source what the file left blank. Nothing is saved."""
    source = file.source
    if not file.format:
        file.mapping = source.mapping
        file.format = source.mapping.name if source.mapping else source.format
    file.time_zone = file.time_zone or source.time_zone
    file.date_order = file.date_order or source.date_order


def chosen_layout(file: UsageFile) -> Layout | None:
    return file.mapping.as_layout() if file.mapping else formats.built_in().get(file.format)


@contextmanager
def opened(file: UsageFile, layout: Layout | None) -> Iterator[text.Text]:
    def wanted(head: Sequence[str]) -> bool:
        return formats.fits(layout, head) if layout else bool(formats.recognised(head))

    with text.opened(local_path(file.stored_name), file.member, wanted=wanted) as content:
        yield content


def reference(
    *, source: UsageSource | None, time_zone: str = "", date_order: str = ""
) -> Reference:
    # Trunk groups first, so that the end office of each is among those read after.
    trunks = list(TrunkGroup.objects.values_list("name", "end_office__clli", "cic", "routing"))
    offices = EndOffice.objects.values_list("clli", "state", "time_zone", "npa_nxx")
    rules = DiscardRule.objects.filter(source=source).values_list("reason", "value", "note")
    return Reference(
        offices=[Office(*each) for each in offices],
        trunks=[Trunk(*each) for each in trunks],
        places=area_codes.in_force()[1],
        rules=[Rule(*each) for each in rules] if source else [],
        direction=source.direction if source else "",
        time_zone=time_zone,
        date_order=date_order,
    )


def reference_for(file: UsageFile) -> Reference:
    source = UsageSource.objects.get(pk=file.source_id)
    return reference(source=source, time_zone=file.time_zone, date_order=file.date_order)
