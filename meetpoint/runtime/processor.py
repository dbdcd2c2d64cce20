"""Chooses the build of Polars that this processor can run."""

import os
import warnings
from importlib import import_module

from common.errors import Refused

# The first build needs AVX2. The second is slower, and Polars loads it by default.
BUILDS = ("32", "compat")


def load_polars() -> None:
    """Load the fastest build that works here. Child processes inherit the choice."""
    configured_build = os.environ.get("POLARS_PREFER_PKG")
    builds = (configured_build,) if configured_build else BUILDS
    for build in builds:
        os.environ["POLARS_PREFER_PKG"] = build
        try:
            with warnings.catch_warnings():
                # Polars only warns of a missing feature, and then dies of an illegal instruction.
                warnings.filterwarnings("error", "Missing required CPU features", RuntimeWarning)
                import_module("polars")
        except RuntimeWarning as warning:
            advice = str(warning).strip()
        else:
            return
    raise Refused(
        "This processor cannot run Polars, which reads call files. It needs SSE4.2 and POPCNT "
        "(x86-64-v2). In a virtual machine, set the CPU type to host or x86-64-v2. If it has "
        f"them, unset POLARS_PREFER_PKG and install Meetpoint again. Polars says:\n{advice}"
    )
