"""Taxes and surcharges.

`calculation` decides which charges are taxed and builds an invoice's tax lines. `services`
validates and saves taxes and exemptions, for the pages in `views` and the endpoints in `api`.
The models are in `billing.models.taxes`.
"""
