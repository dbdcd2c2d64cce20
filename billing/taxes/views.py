from collections.abc import Sequence

from billing.models import Tax, TaxExemption
from billing.taxes.filtersets import ExemptionFilterSet, TaxFilterSet
from billing.taxes.forms import ExemptionForm, TaxForm
from billing.taxes.services import delete_tax, save_exemption, save_tax
from billing.taxes.tables import ExemptionTable, TaxTable
from carriers.framework.views import DeleteView, ListView, RecordView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button


class TaxListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title, add = "Taxes and surcharges", ("Add tax", "tax-add")
    lead = "Each is a line of its own. For a new rate, end the old one and add another."
    empty = "There are none, so no invoice carries a tax."
    table_class, filterset_class = TaxTable, TaxFilterSet

    def buttons(self) -> Sequence[Button]:
        return [Button("Exemptions", link("exemptions")), *super().buttons()]


class TaxEditView(RecordView):
    right, model, back = Right.BILL, Tax, "taxes"
    form_class, save = TaxForm, save_tax


class TaxDeleteView(DeleteView):
    right, model, back, remove = Right.BILL, Tax, "taxes", delete_tax


class ExemptionListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title, add = "Tax exemptions", ("Add exemption", "exemption-add")
    lead = "One that reaches back credits the tax on the next invoice."
    empty = "No account is exempt."
    table_class, filterset_class = ExemptionTable, ExemptionFilterSet
    joined = ("account",)


class ExemptionEditView(RecordView):
    right, model, back = Right.BILL, TaxExemption, "exemptions"
    form_class, save = ExemptionForm, save_exemption


class ExemptionDeleteView(DeleteView):
    right, model, back = Right.BILL, TaxExemption, "exemptions"
    consequence = "The next invoice bills any tax that it spared. To end it, give it a last day."
