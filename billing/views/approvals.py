from typing import Any

from billing import filtersets, steps, tables
from billing.models import Approval
from billing.receivables import approval_limit
from carriers.framework.step_views import StepsView
from carriers.framework.views import ListView
from carriers.roles import Right


class ApprovalListView(ListView):
    right = Right.READ_BOOKS
    title = "Approvals"
    lead = (
        "Voids, late fee waivers and withdrawn charges. Above the approval limit in Carrier "
        "details, a second person must approve them."
    )
    empty = "No approval requests."
    table_class = tables.ApprovalTable
    filterset_class = filtersets.ApprovalFilterSet
    joined = ("account",)


class ApprovalDetailView(StepsView):
    right = Right.READ_BOOKS
    model = Approval
    template_name = "billing/approval.html"
    steps = steps.APPROVAL_STEPS

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        if self.record.is_waiting and approval_limit.requester_lost_right(self.record.requester_id):
            context["reject_only_reason"] = approval_limit.REQUESTER_LOST_RIGHT
        return context
