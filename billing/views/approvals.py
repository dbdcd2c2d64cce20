from billing import filtersets, steps, tables
from billing.models import Approval
from carriers.framework.step_views import StepsView
from carriers.framework.views import ListView
from carriers.roles import Right


class ApprovalListView(ListView):
    right = Right.READ_BOOKS
    title = "Approvals"
    lead = (
        "Voids, late fee waivers and withdrawn charges. Above the limit in Carrier details, each "
        "waits for a second person."
    )
    empty = "No void, waiver or withdrawal has been asked for."
    table_class = tables.ApprovalTable
    filterset_class = filtersets.ApprovalFilterSet
    joined = ("account",)


class ApprovalView(StepsView):
    right = Right.READ_BOOKS
    model = Approval
    template_name = "billing/approval.html"
    steps = steps.APPROVAL
