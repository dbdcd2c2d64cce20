from typing import Any

from django import forms

from common.web.forms import DateInput, RecordForm
from tariffs.models import Filing, PageRevision, Tariff


class FilingForm(RecordForm):
    fixed_fields = ("tariff",)

    class Meta:
        model = Filing
        fields = (
            "tariff",
            "description",
            "issued_on",
            "effective_on",
            "officer",
            "docket",
            "explanation",
            "corrects_errors",
        )
        widgets = {"issued_on": DateInput, "effective_on": DateInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Marking a filing as a correction has no effect unless the tariff's legend has (Z).
        tariffs_with_z = Tariff.objects.filter(symbols__contains="Z")
        if self.instance.pk:
            tariffs_with_z = tariffs_with_z.filter(pk=self.instance.tariff_id)
        if not tariffs_with_z.exists():
            del self.fields["corrects_errors"]


class FilingCloseForm(forms.Form):
    """Asks why a filing was withdrawn or rejected."""

    note = forms.CharField(
        label="Reason", max_length=200, help_text="Customers and the public will see this reason."
    )


class FiledPagesForm(forms.Form):
    """Asks which of the pages on file a draft should revise or cancel."""

    def __init__(self, *args: Any, filed_pages: list[PageRevision], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.pages_by_id = {page.pk: page for page in filed_pages}
        self.fields["pages"] = forms.TypedMultipleChoiceField(
            choices=[(page.pk, f"{page.label}: {page.title}") for page in filed_pages],
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
        )

    def selected_pages(self) -> list[PageRevision]:
        distinct_ids = dict.fromkeys(self.cleaned_data["pages"])
        return [self.pages_by_id[pk] for pk in distinct_ids]


class DraftPageForm(RecordForm):
    class Meta:
        model = PageRevision
        fields = ("section", "number", "revision", "title", "cancelled")
        labels = {"revision": "Current revision", "cancelled": "Cancel this page"}
        help_texts = {
            "number": "For example, 15, or 15.1 for a page between 15 and 16.",
            "revision": "Enter 0 for an original page, or 4 for a 4th revised page.",
            "title": "Consecutive pages with the same title share one entry in the contents.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        page = self.instance
        # Only a new page can be renumbered, and only a page on file can be canceled.
        if page.based_on is None:
            del self.fields["cancelled"]
            if not page.filing.tariff.numbered_per_section:
                del self.fields["section"]
        else:
            del self.fields["section"]
            del self.fields["number"]
        if not page.entered:
            del self.fields["revision"]
