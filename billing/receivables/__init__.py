"""What each customer owes: balances, late fees, voids, approvals and closed months.

A balance is calculated again after every event that changes an account's money. `account_books`
reads the account's dated facts, the pure `core` package calculates from them, and `posting` writes
the difference to the ledger. A draft invoice goes through `next_invoice` instead of `posting`.
"""
