#!/usr/bin/env python3
"""Django's commands, for development: `./manage.py makemigrations`, `./manage.py shell`."""

import sys

from django.core.management import execute_from_command_line

from meetpoint.runtime.installation import installation

if __name__ == "__main__":
    with installation(migrate=False):
        execute_from_command_line(sys.argv)
