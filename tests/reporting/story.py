"""A customer and its carrier's staff, going through the API as the days pass."""

from datetime import datetime
from zoneinfo import ZoneInfo

from django.core.files.uploadedfile import SimpleUploadedFile

from reporting.tasks import keep_deadlines
from tests.company import BAN


def study(name="study.pdf", content=b"%PDF-1.7 A traffic study"):
    return SimpleUploadedFile(name, content)


class Refusal(Exception):
    pass


class Story:
    def __init__(self, company, clock):
        self.company, self.clock, self.notices_read = company, clock, 0
        self.customer, self.clerk = company.api("customer"), company.api("clerk")

    def on(self, day, *, scheduler=True):
        noon = datetime.fromisoformat(f"{day} 12:00").replace(tzinfo=ZoneInfo("America/Chicago"))
        self.clock.move_to(noon.timestamp())
        if scheduler:
            keep_deadlines()
        return self

    def send(self, who, path, **body):
        """As JSON, or as multipart if it has files."""
        url = path if path.startswith("http") else f"/api/v1/{path}"
        if body.get("documents") or "file" in body:
            body |= {f"figures.{key}": each for key, each in body.pop("figures", {}).items()}
            answer = who.post(url, body, format="multipart")
        else:
            answer = who.post(url, body, format="json")
        if answer.status_code == 400:
            raise Refusal(answer.json()["error"]["message"])
        assert answer.status_code in (200, 201), answer.content
        return answer.json()

    def report(self, kind="piu", *, documents=(), from_period=None, **figures):
        more = {"from_period": from_period} if from_period else {}
        about = {"ban": BAN, "kind": kind, "figures": figures, "documents": list(documents)}
        return self.send(self.customer, "reports/", **about, **more)

    def staff(self, record, step, **body):
        return self.send(self.clerk, f"{record['url']}{step}/", **body)

    def accepted(self, *kind, **figures):
        return self.staff(self.report(*kind, **figures), "accept")

    def ask(self, kind="piu"):
        return self.send(self.clerk, "data-requests/", ban=BAN, kind=kind, question="Your study?")

    def answer(self, request):
        return self.send(self.customer, f"{request['url']}answer/", documents=[study()])

    def audit(self, kind="piu", **more):
        return self.send(self.clerk, "factor-audits/", ban=BAN, kind=kind, reason="Routine", **more)

    def found(self, audit, first, last, cost="0", **figures):
        """Records the result, and returns the re-rating."""
        done = {"auditor": "Example Auditors", "completed_on": str(self.company.carrier.today())}
        months = {"first_period": first, "last_period": last}
        self.staff(audit, "result", figures=figures, cost=cost, **months, **done)
        return self.clerk.get(f"{audit['url']}outcome/").json()

    def fresh(self, record):
        return self.customer.get(record["url"]).json()

    def flags(self, report):
        found = self.clerk.get(f"{report['url']}review/").json()["flags"]
        return [(flag["code"], flag["text"]) for flag in found]

    def standing(self, kind="piu"):
        url = f"/api/v1/accounts/{self.company.account.pk}/reporting/"
        kinds = {each["kind"]: each for each in self.customer.get(url).json()["kinds"]}
        return kinds[kind] if kind else kinds

    def percents(self, kind="piu"):
        return {each["key"]: each["percent"] for each in self.standing(kind)["figures"]}

    def deadline(self, kind="piu"):
        standing = self.standing(kind)
        return standing["due_on"], standing["missed_on"]

    def news(self, topic="reminder", part="subject"):
        """The notices given since this was last asked."""
        every = self.customer.get("/api/v1/notices/?page_size=200").json()["results"][::-1]
        new, self.notices_read = every[self.notices_read :], len(every)
        return [each[part] for each in new if each["topic"] == topic]

    def undetermined(self, month, minutes=1000, **cells):
        """Originating minutes that only a PIU can place, in calls of 1,000 minutes."""
        calls = range(minutes // 1000)
        at = f"{month}-15 12:00:00"
        self.company.imports(*(self.company.call(60_000, at, far="", **cells) for _ in calls))
