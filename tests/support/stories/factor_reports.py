"""Adds the steps of reporting and auditing factors to a story."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.company import BAN
from tests.support.stories import base


def study(name="study.pdf", content=b"%PDF-1.7 A traffic study"):
    return SimpleUploadedFile(name, content)


class FactorReportStory(base.ApiStory):
    def report(self, kind="piu", *, documents=(), from_period=None, **figures):
        more = {"from_period": from_period} if from_period else {}
        about = {"ban": BAN, "kind": kind, "figures": figures, "documents": list(documents)}
        return self.send(self.customer, "reports/", **about, **more)

    def accepted(self, *kind, **figures):
        return self.staff(self.report(*kind, **figures), "accept")

    def ask(self, kind="piu"):
        return self.send(self.clerk, "data-requests/", ban=BAN, kind=kind, question="Your study?")

    def answer(self, request):
        return self.send(self.customer, f"{request['url']}answer/", documents=[study()])

    def audit(self, kind="piu", **more):
        return self.send(self.clerk, "factor-audits/", ban=BAN, kind=kind, reason="Routine", **more)

    def found(self, audit, first, last, cost="0", **figures):
        """Record an audit's result, and return the re-rated months."""
        done = {"auditor": "Example Auditors", "completed_on": str(self.company.carrier.today())}
        months = {"first_period": first, "last_period": last}
        self.staff(audit, "result", figures=figures, cost=cost, **months, **done)
        return self.clerk.get(f"{audit['url']}outcome/").json()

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

    def undetermined(self, month, minutes=1000, **cells):
        """Import originating minutes that only a PIU can place, in calls of 1,000 minutes."""
        calls = range(minutes // 1000)
        at = f"{month}-15 12:00:00"
        self.company.imports(*(self.company.call(60_000, at, far="", **cells) for _ in calls))
