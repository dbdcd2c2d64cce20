"""The mapping builder: a form whose choices are the columns of a sample file."""

import re
from collections.abc import Mapping as Values
from typing import Any

from django import forms

from common.errors import Refused
from common.files.reading import cells_of
from common.files.spellings import word
from common.trade import Direction, Routing
from usage import formats
from usage.formats.layout import CONSTANTS, DURATION_UNITS, FIELDS, PACKED_DATES
from usage.services.sources import MAPPING_SETTINGS

SEPARATORS = {",": "Commas", ";": "Semicolons", "\t": "Tabs", "|": "Bars"}
CODES = ("originating", "terminating", "direct", "tandem")
LISTS = ("skip_starting", "kinds", "toll_free_kinds")
# The fields that most files have. The others are folded away.
USUAL = list(FIELDS)[: list(FIELDS).index("other_trunk_group")]


class SampleForm(forms.Form):
    sample = forms.FileField(
        label="A file of this kind", help_text="Only its first lines are read, and none is billed."
    )


def _optional(label: str, help_text: str = "") -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=200, help_text=help_text)


class MappingForm(forms.Form):
    name = forms.CharField(max_length=60, help_text="Such as the make of the switch.")
    sample = forms.CharField(
        required=False, strip=False, max_length=200_000, widget=forms.HiddenInput
    )
    split = forms.ChoiceField(
        label="Fields are divided by",
        choices=[*((label.lower(), label) for label in SEPARATORS.values()), ("fixed", "Position")],
    )
    skip_lines = forms.IntegerField(
        label="Header is on line", min_value=0, max_value=49, help_text="0 if there is none."
    )
    duration_unit = forms.ChoiceField(
        label="Duration is in", choices=[(key, label) for key, (label, _) in DURATION_UNITS.items()]
    )
    packed_date = forms.ChoiceField(
        label="Dates are",
        required=False,
        choices=[("", "In any usual style"), *((key, key) for key in PACKED_DATES)],
    )
    always_direction = forms.ChoiceField(
        label="Direction", required=False, choices=[("", "—"), *Direction.choices()]
    )
    always_cic = _optional("CIC")
    always_end_office = _optional("End office")
    always_routing = forms.ChoiceField(
        label="Routing", required=False, choices=[("", "—"), *Routing.choices()]
    )
    code_originating = _optional("Originating")
    code_terminating = _optional("Terminating")
    code_direct = _optional("Direct")
    code_tandem = _optional("Tandem")
    skip_starting = _optional("Skip lines that start with", "Headers and trailers, spaced apart.")
    kinds = _optional("Kinds that are calls", "Blank for all. Others are suspended.")
    toll_free_kinds = _optional("Kinds that are toll-free")
    record_length = forms.IntegerField(
        required=False, min_value=0, help_text="For fixed-width records that all have one length."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        given: Values[str, Any] = self.data if self.is_bound else self.initial
        self.lines = str(given.get("sample", "")).replace("\r\n", "\n").split("\n")
        self.separator = _separator(str(given.get("split", "")))
        header = str(given.get("skip_lines", ""))
        self.header_line = int(header) if re.fullmatch(r"[0-9]{1,2}", header) else 0
        self.columns = self._columns() if self.separator and any(self.lines) else []
        for name, label in FIELDS.items():
            self.fields[name] = field = _optional(label)
            if self.columns:
                choices = {"": "—", **{place: text for place, text, _ in self.columns}}
                if chosen := str(given.get(name, "")):
                    choices.setdefault(chosen, chosen)
                field.widget = forms.Select(choices=list(choices.items()))
            else:
                hint = "heading or number" if self.separator else "such as 7-12"
                field.widget.attrs["placeholder"] = hint

    @property
    def rows(self) -> list[list[str]]:
        """The sample's records, in cells."""
        lines = (line[:60_000] for line in self.lines[self.header_line :] if line.strip())
        return [
            cells_of(line.replace("\r", "").replace("\0", ""), self.separator) for line in lines
        ]

    def _columns(self) -> list[tuple[str, str, str]]:
        """Each column's place, a label with an example, and its heading."""
        rows, headings = self.rows, []
        if 0 < self.header_line <= len(self.lines):
            line = self.lines[self.header_line - 1][:60_000].replace("\r", "")
            headings = [each.strip() for each in cells_of(line, self.separator)]
        words, columns = list(map(word, headings)), []
        for at in range(min(300, max([len(headings), *map(len, rows)]))):
            heading = headings[at] if at < len(headings) else ""
            example = next((row[at].strip() for row in rows if row[at:] and row[at].strip()), "")
            # A heading goes on working when the columns move, so it is used where it can be.
            is_name = word(heading) and not heading.isdigit() and words.count(word(heading)) == 1
            label = " · ".join(filter(None, [f"{at + 1} {heading[:30]}".strip(), example[:30]]))
            columns.append((heading if is_name else str(at + 1), label, heading))
        return columns

    def guesses(self) -> dict[str, str]:
        """The fields whose headings are among the standard file's names."""
        named = formats.built_in()[formats.STANDARD].columns.named([c[2] for c in self.columns])
        return {
            name: place for name, (place, _, _) in zip(named, self.columns, strict=True) if name
        }

    def group(self, *names: str) -> list[forms.BoundField]:
        return [self[name] for name in names]

    @property
    def groups(self) -> dict[str, list[forms.BoundField]]:
        return {
            "usual": self.group(*USUAL),
            "units": self.group("duration_unit", "packed_date"),
            "other": self.group(*(name for name in FIELDS if name not in USUAL)),
            "constants": self.group(*(f"always_{name}" for name in CONSTANTS)),
            "codes": self.group(*(f"code_{name}" for name in CODES)),
            "lines": self.group(*LISTS, "record_length"),
        }

    @property
    def has_folded_errors(self) -> bool:
        shown = {"name", "split", "skip_lines", "duration_unit", "packed_date", *USUAL}
        return self.is_bound and bool(self.errors.keys() - shown)

    def layout(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.keys() | {"name"} != self.fields.keys():
            raise Refused("Mend the settings that are marked.")

        def filled(names: Any, prefix: str = "") -> dict[str, str]:
            return {name: given[prefix + name] for name in names if given[prefix + name]}

        return {
            "shape": "delimited" if self.separator else "fixed",
            "separator": self.separator,
            "fields": filled(FIELDS),
            "constants": filled(CONSTANTS, "always_"),
            "codes": filled(CODES, "code_"),
            "record_length": given["record_length"] or 0,
            **{name: given[name] for name in ("skip_lines", "duration_unit", "packed_date")},
            **{name: given[name].split() for name in LISTS},
        }


def _separator(split: str) -> str:
    return next((mark for mark, label in SEPARATORS.items() if label.lower() == split), "")


def as_initial(layout: Values[str, Any]) -> dict[str, Any]:
    """The form's values for a layout's settings."""
    given: dict[str, Any] = {name: layout[name] for name in MAPPING_SETTINGS if name in layout}
    is_fixed = given.get("shape") == "fixed"
    return {
        "split": "fixed" if is_fixed else SEPARATORS[given.get("separator") or ","].lower(),
        "skip_lines": given.get("skip_lines", 0),
        "duration_unit": given.get("duration_unit", "seconds"),
        "packed_date": given.get("packed_date", ""),
        "record_length": given.get("record_length") or None,
        **given.get("fields", {}),
        **{f"always_{name}": value for name, value in given.get("constants", {}).items()},
        **{f"code_{name}": value for name, value in given.get("codes", {}).items()},
        **{name: " ".join(given.get(name, ())) for name in LISTS},
    }
