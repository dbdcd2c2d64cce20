"""One carrier's month, with everything asked for twice at once: by a command, and over the API."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx

from benchmarks.generated import write_calls, write_carrier
from tests.installed import eventually
from tests.received import pages_of

BILL = ("--period", "2026-09", "--bill-date", "2026-10-01", "--issue")
OWN = {"id", "url", "pdf", "open_amount", "tariff_page_id", "calls"}


def write_inputs(folder, *, accounts, calls):
    """Two files, which have a third of their calls in common."""
    size = {"offices": 1, "accounts": accounts}
    write_carrier(folder / "carrier", **size)
    table = folder / "carrier" / "accounts.csv"
    head, *rows = table.read_text().splitlines()
    table.write_text(
        "\n".join([f"{head},email", *(f"{r},payables@customer.example" for r in rows)])
    )
    head, *rows = write_calls(folder / "calls.csv", calls, **size).read_text().splitlines()
    third = len(rows) // 3
    for name, part in (("early.csv", rows[: 2 * third]), ("late.csv", rows[third:])):
        (folder / name).write_text("\n".join([head, *part, ""]))


def figures(record):
    """All of an invoice that does not depend on where it was made."""
    if isinstance(record, dict):
        return {name: figures(value) for name, value in record.items() if name not in OWN}
    return list(map(figures, record)) if isinstance(record, list) else record


def undisturbed(installed, folder):
    """On one machine, one step at a time."""
    installed.run("load", folder / "carrier")
    installed.run("import-usage", "bench", folder / "calls.csv")
    return figures(installed.run("bill", "bench", *BILL, "--json")["invoices"])


class Month:
    def __init__(self, cluster, slug, random):
        self.cluster, self.slug, self.random, self.folder = cluster, slug, random, cluster.folder
        self.commands, self.struck, self.mail_before = {}, [], len(cluster.mail.received)
        settings = self.folder / "carrier" / "carrier.toml"
        settings.write_text(f'slug = "{slug}"\n' + settings.read_text().partition("\n")[2])
        cluster.desk.run("load", self.folder / "carrier")
        self.api = cluster.web.api(cluster.desk.run("token", slug))

    def rows(self, sql):
        return self.cluster.rows(self.slug, sql)

    def ask(self, method, path, key=None, **request):
        """As a program would: again, with the same key, until the server answers."""

        def answered():
            with suppress(httpx.TransportError):
                headers = {"Idempotency-Key": key} if key else {}
                answer = self.api.request(method, path, headers=headers, **request)
                return answer.status_code < 500 and answer

        return eventually(answered, path)

    def command(self, *arguments):
        self.commands[arguments] = self.cluster.spawn("desk", *arguments)

    def in_hand(self):
        """The kinds of job that are running or due to, or None if that cannot be told."""
        sql = "SELECT kind FROM carriers_job WHERE status <> 'done' AND kind <> 'mail_notice'"
        return None if (jobs := self.rows(sql)) is None else {kind for (kind,) in jobs}

    def is_settled(self):
        """The one thing that is done by hand: a command that did not finish is repeated."""
        self.cluster.revive()
        for arguments, process in self.commands.items():
            if process.poll():
                self.command(*arguments)
        failed = (
            "SELECT title, error FROM carriers_job WHERE status = 'failed' AND retry_at IS NULL"
        )
        assert not (lost := self.rows(failed)), lost
        return all(p.poll() == 0 for p in self.commands.values()) and self.in_hand() == set()

    def strike(self, faults, pause):
        """A fault counts only if it falls while there is work to disturb."""
        for fault in faults:
            time.sleep(self.random.uniform(0, pause))
            if self.is_settled():
                return
            during = self.in_hand()
            if fault(self):
                self.struck.append((fault.__name__, sorted(during or ())))

    def stage(self, command, request, faults, pause):
        self.command(*command)
        with ThreadPoolExecutor(1) as beside:
            asked = beside.submit(self.ask, "POST", request.pop("path"), command[0], **request)
            eventually(lambda: asked.done() or self.in_hand(), "the work to begin")
            self.strike(faults, pause)
            assert asked.result().status_code == 202, asked.result().text
        eventually(self.is_settled, f"{command[0]} to settle")

    def go_through(self, *, importing, billing, pauses):
        """`pauses` are the longest between two faults, in each of those stages."""
        late = {
            "path": "call-files/",
            "files": {"file": ("late.csv", (self.folder / "late.csv").read_bytes())},
        }
        self.stage(
            ("import-usage", self.slug, self.folder / "early.csv"), late, importing, pauses[0]
        )
        run = {"period": "2026-09", "bill_date": "2026-10-01", "issue": True}
        self.stage(
            ("bill", self.slug, *BILL), {"path": "bill-runs/", "json": run}, billing, pauses[1]
        )

        paid = {
            "reference": "1",
            "received_on": "2026-10-02",
            "amount": "1",
            "invoice": "9901-000001",
        }
        with ThreadPoolExecutor(3) as pool:
            answers = pool.map(lambda _: self.ask("POST", "payments/", json=paid), range(3))
            assert len({each.json()["id"] for each in answers}) == 1

    def check_against(self, expected):
        invoices = sorted(self.ask("GET", "invoices/").json()["results"], key=lambda i: i["ban"])
        assert figures(invoices) == expected
        numbers = [f"9901-{n:06}" for n in range(1, len(expected) + 1)]
        assert sorted(each["number"] for each in invoices) == numbers
        mail = b"".join(self.cluster.mail.received[self.mail_before :])
        for invoice in invoices:
            assert f"invoice-{invoice['number']}".encode() in mail
        assert numbers[0] in pages_of(self.ask("GET", invoices[0]["pdf"]).content)[0]
        assert len(self.ask("GET", "payments/").json()["results"]) == 1
        assert self.ask("GET", "verification/").json() == {"ok": True, "problems": [], "notes": []}
        self.api.close()
