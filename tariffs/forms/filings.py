from typing import Any

from django import forms

from common.web.forms import DateInput, RecordForm
from tariffs.models import Filing, PageRevision, Tariff


class FilingForm(RecordForm):
    fixed_fields = ("tariff",)

    class Meta:
        model = Filing
        fields = (
            *("tariff", "description", "issued_on", "effective_on", "officer", "docket"),
            *("explanation", "corrects_errors"),
        )
        widgets = {"issued_on": DateInput, "effective_on": DateInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        tariffs = Tariff.objects.filter(symbols__contains="Z")
        if self.instance.pk:
            tariffs = tariffs.filter(pk=self.instance.tariff_id)
        if not tariffs:
            del self.fields["corrects_errors"]


class ClosingForm(forms.Form):
    note = forms.CharField(
        label="Reason", max_length=200, help_text="Customers and the public will see it."
    )


class PagesOnFileForm(forms.Form):
    pages = forms.TypedMultipleChoiceField(widget=forms.CheckboxSelectMultiple, coerce=int)

    def __init__(self, *args: Any, offered: list[PageRevision], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offered = {page.pk: page for page in offered}
        field: Any = self.fields["pages"]
        field.choices = [(page.pk, f"{page.label}: {page.title}") for page in offered]

    def chosen(self) -> list[PageRevision]:
        return [self.offered[pk] for pk in dict.fromkeys(self.cleaned_data["pages"])]


class PageForm(RecordForm):
    class Meta:
        model = PageRevision
        fields = ("section", "number", "revision", "title", "cancelled")
        labels = {"revision": "Its present revision", "cancelled": "Cancel this page"}
        help_texts = {
            "number": "Such as 15, or 15.1 for a page between 15 and 16.",
            "revision": "0 for an original page, or 4 for a 4th revised one.",
            "title": "Pages in a row with one title are one entry in the contents.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        page = self.instance
        is_new = page.based_on is None
        wanted = {
            "section": is_new and page.filing.tariff.numbered_per_section,
            "number": is_new,
            "revision": page.entered,
            "cancelled": not is_new,
        }
        for name in (name for name, is_wanted in wanted.items() if not is_wanted):
            del self.fields[name]
