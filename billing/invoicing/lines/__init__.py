"""Each kind of invoice line has one module that builds it.

- Usage, and corrections to earlier periods' usage: `usage`
- Monthly charges: `recurring`
- One-time charges: `one_time`
- Outage credits: `outage_credits`
- Interest on deposits: `deposit_interest`
- Taxes: `billing.taxes.calculation`
- Late fees: `billing.receivables.late_fee_lines`
- Changes to earlier credits and write-offs: `billing.receivables.offsets`

A builder returns what is owed less what `history` shows to have been billed.
"""
