"""Code that every app shares."""

from common import released_names

released_names.install()
