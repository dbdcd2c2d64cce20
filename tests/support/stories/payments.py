"""Adds the steps of billing, paying and disputing to a story."""

from datetime import date
from itertools import count

from django.core.files.uploadedfile import SimpleUploadedFile

from common.dates import add_months, period_text
from tests.support.company import BAN
from tests.support.stories import orders

_numbers = count(1)


class PaymentStory(orders.OrderStory):
    @property
    def today(self):
        return str(self.company.carrier.today())

    def charge(self, amount, ban=BAN):
        passed = {"element": "pass_through", "quantity": 1, "description": "Access"}
        return self.send(self.clerk, "charges/", ban=ban, day=self.today, price=amount, **passed)

    def bill(self, on, amount=None, *, issue=True):
        """Move to that day, and bill the month before it."""
        self.on(on, scheduler=False)
        if amount:
            self.charge(amount)
        period = period_text(add_months(date.fromisoformat(on), -1))
        run = self.company.run(period, on=on, issue=issue)
        assert run.parked == []
        return run.by_ban.get(BAN)

    def fees(self, on, kind="late_fee"):
        rows = getattr(self.bill(on), "rows", ())
        return [(str(line.first_day), str(line.amount)) for line in rows if line.kind == kind]

    def pay(self, amount, on=None, invoice=None, **fields):
        usual = {"invoice": invoice.number} if invoice else {} if "memo" in fields else {"ban": BAN}
        if on and on > self.today:
            self.on(on, scheduler=False)
        about = {
            "reference": f"C{next(_numbers)}",
            "received_on": on or self.today,
            "amount": amount,
        }
        return self.send(self.clerk, "payments/", **about | usual | fields)

    def dispute(self, invoice, amount, on=None, who=None, **fields):
        self.on(on or self.today, scheduler=False)
        about = {"invoice": invoice.number, "claim_id": f"D{next(_numbers)}", "reason": "Wrong"}
        return self.send(who or self.customer, "disputes/", **about | {"amount": amount} | fields)

    def decide(self, claim, credited, on=None, **fields):
        self.on(on or self.today, scheduler=False)
        return self.staff(claim, "decide", credited=credited, decision="As we found.", **fields)

    def adjust(self, kind, amount, who=None, **fields):
        about = {"ban": BAN, "kind": kind, "amount": amount, "reason": "Agreed"}
        return self.send(who or self.clerk, "adjustments/", **about | fields)

    @property
    def owed(self):
        return self.clerk.get(f"/api/v1/receivables/{self.company.account.pk}/").json()

    @property
    def open(self):
        return [item["open"] for item in self.owed["items"]]

    def collect(self, step, **body):
        return self.staff(self.owed, step, **body)

    def upload(self, content, **options):
        file = SimpleUploadedFile(
            "bank.txt", content.encode() if isinstance(content, str) else content
        )
        return self.send(self.clerk, "bank-files/", file=file, **options)

    def last_notice(self):
        return self.listed("notices/", self.customer)[-1]

    def books(self):
        """Check that the books agree, and return each ledger account that has a balance."""
        assert self.company.problems() == []
        sums = {}
        for entry in self.listed("ledger-entries/?page_size=200"):
            for each in entry["postings"]:
                sums[each["book"]] = sums.get(each["book"], 0) + int(
                    each["amount"].replace(".", "")
                )
        return {book: f"{cents / 100:.2f}" for book, cents in sums.items() if cents}
