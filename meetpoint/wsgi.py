import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"
application = get_wsgi_application()
# Load every page's code now, so that the first visitor does not wait for it.
get_resolver().check()
# The workers are forked from here. They need never search this for garbage, nor copy it to do so.
gc.freeze()
