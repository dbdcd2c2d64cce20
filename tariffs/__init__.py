"""Drafts, files, prints and publishes tariffs, and gives billing their rates and terms."""

from common import released_names

released_names.install()
