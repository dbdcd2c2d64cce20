"""Rating turns usage and services into charges, with no Django, database or clock.

Calls go through these modules in order, starting from `charges.rate_period`:

1. `buckets` splits the period at each rate change and adds up similar calls.
2. `shares` divides each bucket among the jurisdictions, using the percentages from `factors`.
3. `rates` and `contracts` find the rates that each share pays.
4. `charges` multiplies quantities by rates.
5. `differences` subtracts what was already billed, and `workings` explains each amount in words.

`recurring`, `one_time`, `outages`, `interest` and `late_fees` calculate the other kinds of charge.
"""
