"""Revenue assurance: where the carrier may be losing money, and how much."""
