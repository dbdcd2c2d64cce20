"""Every report, in the order in which the Reports page lists them."""

from analysis.assurance import report as assurance
from analysis.reports import accounting, receivables, revenue, what_if

LEDGER_REPORTS = (
    revenue.REVENUE,
    receivables.COLLECTED,
    receivables.AGING,
    receivables.DISPUTES,
    receivables.DEPOSITS,
    accounting.TAXES,
    accounting.TRIAL_BALANCE,
    accounting.JOURNAL,
)
USAGE_REPORTS = (assurance.ASSURANCE, assurance.STIMULATION, what_if.WHAT_IF)
ALL_REPORTS = (*LEDGER_REPORTS, *USAGE_REPORTS)
