"""Call file formats. Each turns a file into records of text, in the standard file's columns."""

from collections.abc import Callable
from pathlib import Path

from usage.engine import Engine
from usage.formats import standard

# A reader creates the view `records`: line, text, well_formed, and the standard file's columns.
READERS: dict[str, Callable[[Engine, Path], None]] = {"standard": standard.read}
DEFAULT = "standard"
