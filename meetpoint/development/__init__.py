"""The development server, which `python manage.py devserver` runs."""
