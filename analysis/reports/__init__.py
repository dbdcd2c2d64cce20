"""Every report, in the order that they are listed."""

from analysis.assurance import report as assurance
from analysis.reports import books, receivables, revenue, what_if

OF_MONEY = (
    revenue.REVENUE,
    receivables.COLLECTED,
    receivables.AGEING,
    receivables.DISPUTES,
    receivables.DEPOSITS,
    books.TAXES,
    books.TRIAL_BALANCE,
    books.JOURNAL,
)
OF_CALLS = (assurance.FINDINGS, assurance.STIMULATION, what_if.WHAT_IF)
EVERY = (*OF_MONEY, *OF_CALLS)
