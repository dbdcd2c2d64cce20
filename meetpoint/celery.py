import os

from celery import Celery

os.environ["DJANGO_SETTINGS_MODULE"] = "meetpoint.settings"

app = Celery("meetpoint")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
