import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

# This is not a default, so that the environment cannot select the development settings.
os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"
application = get_wsgi_application()
# Import every view now, so that the first visitor does not have to wait for it.
get_resolver().check()
