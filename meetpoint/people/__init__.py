"""The pages and API that manage who has access to a carrier.

They are here and not in `carriers`, because a customer's access names accounts, and `carriers`
cannot import `customers`.
"""
