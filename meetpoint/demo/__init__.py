"""Made-up carriers, billed by the real code."""
