"""Where an installation lives, and the processes that run it."""
