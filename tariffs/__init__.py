"""Filed tariffs: their pages, rates and terms."""

from common import released_names

released_names.install()
