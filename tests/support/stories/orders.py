"""Adds the steps of ordering to a story."""

from itertools import count

from tests.support.company import BAN, OFFICE, figures
from tests.support.stories import base

DS1 = "entrance_facility_ds1"
WHO = {"negotiation": {"name": "Provisioning desk", "phone": "800-555-0100"}}
WHERE = {"end_office": OFFICE, "actl": "EXMPXXPOP01", "premises": "1 Example Way"}
_numbers = count(1)


def charged(invoice, *names):
    return figures(invoice.rows, *(names or ("kind", "element", "amount")))


class OrderStory(base.ApiStory):
    def asr(self, activity="new", due="2027-01-15", *, path="orders/", who=None, **fields):
        usual = {"element": DS1, "quantity": 1, "piu": 0, **WHERE} if activity == "new" else {}
        head = {"ban": BAN, "pon": f"PON{next(_numbers)}", "ccna": "EXL", "acna": "EXL"}
        body = {**head, "activity": activity, "desired_due_on": due, "contacts": WHO}
        return self.send(who or self.customer, path, **body | usual | fields)

    def quote(self, *what, **fields):
        found = self.asr(*what, path="orders/preview/", **fields)
        return {line["key"]: line["amount"] for line in found["lines"]}

    def confirmed(self, *what, **fields):
        order = self.asr(*what, **fields)
        return self.staff(order, "confirm", due_on=order["desired_due_on"])

    def finish(self, order, **fields):
        """Complete the order on its due date."""
        self.on(order["due_on"], scheduler=False)
        if order["activity"] not in ("disconnect", "records"):
            self.staff(order, "ready")
        return self.staff(order, "complete", **fields)

    def service(self, start, name="S1", **fields):
        body = {"service_id": name, "ban": BAN, "element": DS1, "start_date": start, **fields}
        return self.send(self.clerk, "services/", **body)

    def edit(self, record, **fields):
        answer = self.clerk.patch(record["url"], fields, format="json")
        if answer.status_code == 400:
            raise base.Refusal(answer.json()["error"]["message"])

    def outage(self, start, end, cause="carrier_fault", name="S1", **fields):
        body = {"service_id": name, "trouble": "Down", "started_at": start, **fields}
        outage = self.send(self.clerk, "outages/", **body)
        return self.staff(outage, "restore", ended_at=end, cause=cause)

    def charges(self):
        standing = (each for each in self.listed("charges/") if each["status"] != "withdrawn")
        return [(each["element"], each["amount"]) for each in standing]
