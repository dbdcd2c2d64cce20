"""Usage in, charges out. Plain values and `Decimal`: no Django, no database, no clock."""
