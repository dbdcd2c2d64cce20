"""The labels on the form for each term. No tariff page prints them, so they may be reworded."""

FIELD_LABELS = {
    "minute_rounding": {"rule": "Rounding"},
    "piu_scope": {"every_minute_of": "Directions in which the PIU applies to every minute"},
    "default_piu": {
        "percent": "Default PIU (%)",
        "measured_first": "Prefer the PIU measured on originating calls",
        "order_first": "Prefer the PIU on the customer's order",
    },
    "piu_report": {
        "every_months": "Months between reports",
        "days_after_start": "Report deadline (days after the period starts)",
        "when_trunks_change": "A report is also due when trunks change",
        "separately_for": "Call types with a separate PIU",
    },
    "piu_verification": {
        "data_days": "Days to supply the data",
        "swing_points": "PIU change that prompts a request (points)",
        "per_year": "Requests per year",
    },
    "piu_audit": {
        "per_year": "Audits per year",
        "more_after_large_deviation": "Allow more audits after a large deviation",
        "data_days": "Days to supply the records",
        "results_days": "Days to report the results",
        "back_months": "Retroactive period (months)",
        "with_late_fees": "Late fees apply to an underpayment",
        "due_days": "Days to pay an underpayment",
        "customer_pays_from_percent": "Underpayment at which the customer pays for the audit (%)",
    },
    "pvu": {
        "method": "Method",
        "default_percent": "Default factor (%)",
        "capped_at_state_share": "Cap the PVU at the state's VoIP share",
        "originating_from": "Start date for originating minutes",
        "update_every_months": "Months between updates",
        "days_after_start": "Update deadline (days after the period starts)",
        "in_force_once_verified": "A new factor takes effect only after it is verified",
        "decision_days": "Days for the carrier to decide",
        "data_days": "Days to supply the data",
        "zero_if_unverified": "An unverified factor is set to zero",
        "requests_per_year": "Requests per year",
        "needs_documents": "A report requires supporting documents",
    },
    "intermta": {
        "default_percent": "Default interMTA share (%)",
        "default_piu": "Default PIU of the interMTA share (%)",
        "report_every_months": "Months between reports",
    },
    "common_line_share": {
        "credit_days": "Days to credit a late report",
        "data_days": "Days to supply the data",
        "requests_per_year": "Requests per year",
        "element": "Common line element code",
    },
    "local_traffic": {
        "needs_calling_number": "Access charges apply to a call with no calling number"
    },
    "due_date": {
        "days": "Days after the bill date",
        "roll_to_business_day": "Roll to the next business day",
    },
    "back_billing": {
        "months": "Back-billing limit (months)",
        "after_notice": "The carrier must give notice first",
    },
    "dispute_window": {
        "months": "Months",
        "days": "Days",
        "complaint_procedure": "Complaint procedure that a decision must name",
    },
    "late_fee": {
        "percent": "Late fee (%)",
        "repeats": "Frequency",
        "collection_percent": "Monthly fee after referral to collections (%)",
    },
    "withheld_sum": {
        "late_fees": "Late fees on a disputed amount",
        "must_pay_first": "A disputed amount must be paid when due",
    },
    "returned_check": {
        "amount": "Fee ($)",
        "percent": "Fee (% of the check)",
        "or_bank_fee": "Charge the bank's fee if it is greater",
    },
    "deposit": {
        "only_before_restoration": "Require a deposit only before restoring service",
        "cap_months": "Maximum deposit (months of charges)",
        "or_half_of_term_minimum": "Under a longer term, allow half of the term's minimum payment",
        "interest_percent": "Annual interest (%)",
        "refund_after_clean_months": "Months of prompt payment before a refund",
        "refund_days": "Days to refund after the final bill",
        "advance_payments": "The carrier may require advance payments",
        "advance_cap_months": "Maximum advance payment (months of charges)",
    },
    "outage_credit": {
        "minimum_hours": "Minimum outage (hours)",
        "must_exceed_minimum": "The outage must last longer than the minimum",
        "unit_hours": "Hours per unit of credit",
        "units_per_month": "Units per month",
        "major_fraction_counts": "More than half a unit counts as a whole unit",
        "tests_only": "Credit only interruptions for the carrier's tests",
        "not_for_tests": "Never credit interruptions for the carrier's tests",
        "on_request": "The customer must request the credit",
        "free_cancellation_hours": "Single outage that allows a free cancellation (hours)",
        "free_cancellation_yearly_hours": "Yearly credits that allow a free cancellation (hours)",
    },
    "disconnection": {
        "overdue_days": "Days past due",
        "notice_days": "Days of notice",
        "mailed_notice_days": "Days of notice by mail",
        "at_once_after_overdue_days": "Days past due after which notice takes effect immediately",
        "business_days_only": "Disconnect only on a business day",
        "not_before_closed_day": "Never disconnect on the day before the office is closed",
        "never_for_disputed_sum": "Never disconnect for a disputed amount",
    },
    "restoration": {"charge": "Charge", "minimum": "Minimum charge ($)"},
    "notice_delivery": {"business_days": "Business days after sending"},
    "order_interval": {
        "business_days": "Standard interval (business days)",
        "confirmation_days": "Business days to confirm an order",
        "negotiated_extra_months": "Maximum negotiated extension (months)",
        "max_slip_days": "Maximum postponement by the customer (days)",
    },
    "order_cancellation": {
        "amount": "Charge ($, or blank for ICB)",
        "partial_only": "Charge only for a partial cancellation",
        "free_before_confirmation": "No charge before the order is confirmed",
        "days_to_accept": "Days to accept service",
        "expedite_within_days": "Days within which a date counts as expedited",
    },
    "additional_engineering": {"over_estimate_percent": "Maximum above the estimate (%)"},
    "move_charge": {
        "same_building_percent": "Move within a building (% of the nonrecurring charge)"
    },
    "feature_change": {"installation_percent": "Charge (% of the installation charge)"},
    "ending_service": {
        "notice_days": "Days of notice",
        "rest_of_term_owed": "The customer owes the rest of the term",
        "construction_liability": "Special construction has a termination liability",
    },
    "rate_must_stand": {"days": "Minimum days before a rate may change"},
}

# A choice that is not listed here is shown as its stored value, capitalized.
CHOICE_LABELS = {
    "nearest": "Round the total to the nearest minute",
    "up": "Round the total up to a whole minute",
    "each_call_up": "Round each call up to a whole minute",
    "combined": "The customer's factor, combined with the state's share",
    "reported": "As reported by the customer",
    "deferred": "Deferred until the decision",
    "suspended": "Suspended while the dispute is open",
    "run": "Charged as usual",
    "cost": "The cost of restoring service",
    "connection": "The connection charge",
    "installation": "The installation charges",
}
