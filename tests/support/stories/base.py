"""Lets a customer and its carrier's staff use the API while a test moves the clock."""

from datetime import datetime
from zoneinfo import ZoneInfo

from celery import current_app
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile


class Refusal(Exception):
    pass


class ApiStory:
    def __init__(self, company, clock):
        self.company = company
        self.clock = clock
        self.notices_read = 0
        self.customer = company.api("customer")
        self.clerk = company.api("clerk")

    def on(self, day, *, scheduler=True):
        noon = datetime.fromisoformat(f"{day} 12:00").replace(tzinfo=ZoneInfo("America/Chicago"))
        self.clock.move_to(noon.timestamp())
        if scheduler:
            for entry in settings.CELERY_BEAT_SCHEDULE.values():
                if entry["schedule"] > 60:
                    current_app.tasks[entry["task"]]()
        return self

    def send(self, who, path, **body):
        """Post the body as JSON, or as multipart if it has files, and return the response."""
        url = path if path.startswith("http") else f"/api/v1/{path}"
        if body.get("documents") or any(isinstance(x, SimpleUploadedFile) for x in body.values()):
            body |= {f"figures.{key}": each for key, each in body.pop("figures", {}).items()}
            answer = who.post(url, body, format="multipart")
        else:
            answer = who.post(url, body, format="json")
        if answer.status_code == 400:
            raise Refusal(answer.json()["error"]["message"])
        assert answer.status_code in (200, 201), answer.content
        return answer.json()

    def staff(self, record, step, **body):
        return self.send(self.clerk, f"{record['url']}{step}/", **body)

    def fresh(self, record):
        return self.customer.get(record["url"]).json()

    def news(self, topic="reminder", part="subject"):
        """Return the notices on a topic that were sent since the last call."""
        every = self.customer.get("/api/v1/notices/?page_size=200").json()["results"][::-1]
        new = every[self.notices_read :]
        self.notices_read = len(every)
        return [each[part] for each in new if each["topic"] == topic]

    def asks(self, record, step, **body):
        return self.send(self.customer, f"{record['url']}{step}/", **body)

    def listed(self, path, who=None):
        return (who or self.clerk).get(f"/api/v1/{path}").json()["results"][::-1]

    def load(self, **tables):
        files = {name: SimpleUploadedFile(f"{name}.csv", t.encode()) for name, t in tables.items()}
        return self.send(self.clerk, "load/", **files)
