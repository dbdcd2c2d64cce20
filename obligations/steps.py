"""The actions that open and close obligations. Each has a page, a button and an endpoint."""

from carriers.framework.steps import Step
from carriers.roles import Right
from obligations import forms
from obligations.services import announcements, requests, tracking

MAKE_REQUEST = Step(
    "add",
    "Make a request",
    requests.make_request,
    forms.CustomerRequestForm,
    right=Right.ACT_FOR_CUSTOMER,
    about="Sends the carrier a request or a notice that its tariff provides for.",
)
ANNOUNCE = Step(
    "announce",
    "Give notice",
    announcements.announce,
    forms.AnnouncementForm,
    about="Notifies customers as far ahead as the tariff requires, and opens a task for that day.",
)
RECORD_FCC_REPORT = Step(
    "fcc-report",
    "Record an FCC report",
    announcements.record_fcc_report,
    forms.FccReportForm,
    about="Opens a task to update the VoIP share, under each tariff that has a deadline for it.",
)
OBLIGATION_STEPS = (
    Step(
        "reopen",
        "Reopen",
        tracking.reopen_obligation,
        right=Right.CLOSE_OBLIGATIONS,
        about="Use this if it was marked done by mistake.",
        offered=lambda obligation: not obligation.is_open,
    ),
    Step(
        "close",
        "Mark done",
        tracking.close_obligation,
        forms.ObligationOutcomeForm,
        right=Right.CLOSE_OBLIGATIONS,
        about="Records that this was done, or that it is no longer needed.",
        offered=lambda obligation: obligation.is_open,
        primary=True,
    ),
)
