#!/usr/bin/env python3
"""Runs Django's commands, such as `makemigrations` and `shell`, and the development server."""

import sys

from django.core.management import execute_from_command_line

from meetpoint.development import server
from meetpoint.runtime.installation import installation


def main() -> int:
    # This is not a management command, because it must choose its data folder and its database
    # before Django reads the settings.
    if sys.argv[1:2] == ["devserver"]:
        return server.main(sys.argv[2:])
    with installation(migrate=False):
        execute_from_command_line(sys.argv)
    return 0


if __name__ == "__main__":
    sys.exit(main())
