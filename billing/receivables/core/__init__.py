"""An account's balance as a pure calculation from its dated facts. Start at `calculation`."""
