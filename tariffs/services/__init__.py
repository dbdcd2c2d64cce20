"""Programs written against a release import these from here."""

from tariffs.services.book import filed_pages, page_history, pages_in_force, schedules
from tariffs.services.tariffs import copy_template

__all__ = ["copy_template", "filed_pages", "page_history", "pages_in_force", "schedules"]
