"""Runs one carrier's month in rounds of an import, a bill run, a payment and a void."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from decimal import Decimal

import httpx

from benchmarks.generated import write_calls, write_carrier
from tests.support.installed import eventually
from tests.support.outputs import pages_of

BILL = ("--period", "2026-09", "--bill-date", "2026-10-01", "--issue")
RUN = {"period": "2026-09", "bill_date": "2026-10-01", "issue": True}
OWN = {"id", "url", "pdf", "open_amount", "tariff_page_id", "calls", "voided_on", "tried_at"}
ACCOUNTS = 2
NEW_CALLS = 200


def write_inputs(folder, *, rounds):
    """Write a call file for each round. Half of each file's calls are in the next one too."""
    size = {"offices": 1, "accounts": ACCOUNTS}
    write_carrier(folder / "carrier", **size)
    table = folder / "carrier" / "accounts.csv"
    head, *rows = table.read_text().splitlines()
    table.write_text(
        "\n".join([f"{head},email", *(f"{r},payables@customer.example" for r in rows)])
    )
    calls = write_calls(folder / "calls.csv", NEW_CALLS * (rounds + 1), **size)
    head, *rows = calls.read_text().splitlines()
    for number in range(rounds):
        part = rows[number * NEW_CALLS : (number + 2) * NEW_CALLS]
        (folder / f"calls-{number}.csv").write_text("\n".join([head, *part, ""]))


def figures(record):
    """Return the parts of an invoice that do not depend on where or when it was made."""
    if isinstance(record, dict):
        return {name: figures(value) for name, value in record.items() if name not in OWN}
    return list(map(figures, record)) if isinstance(record, list) else record


class Month:
    def __init__(self, cluster, gates, slug):
        self.cluster = cluster
        self.gates = gates
        self.slug = slug
        self.commands = {}
        self.rounds = 0
        # Each blow that fell, with the machine that was doing the work.
        self.struck = []
        self.mail_before = len(cluster.mail.received)
        settings = cluster.folder / "carrier" / "carrier.toml"
        settings.write_text(f'slug = "{slug}"\n' + settings.read_text().partition("\n")[2])
        cluster.desk.run("load", settings.parent)
        self.api = cluster.web.api(cluster.desk.run("token", slug))

    def rows(self, sql):
        return self.cluster.rows(self.slug, sql)

    def ask(self, method, path, key=None, **request):
        """Repeat a request with the same idempotency key until the server answers."""

        def answered():
            assert not self.cluster.is_stopped
            with suppress(httpx.TransportError):
                headers = {"Idempotency-Key": f"{key} {self.rounds}"} if key else {}
                answer = self.api.request(method, path, headers=headers, **request)
                if answer.status_code < 500:
                    return answer
            time.sleep(0.4)
            return None

        answer = eventually(answered, path)
        assert answer.is_success, answer.text
        return answer

    def command(self, *arguments):
        self.commands[arguments] = self.cluster.spawn("desk", *arguments)

    def keep_going(self):
        """Restart exited parts and repeat unfinished commands, as an operator would."""
        self.cluster.revive()
        for arguments, process in self.commands.items():
            if process.poll():
                self.command(*arguments)
        failed = (
            "SELECT title, error FROM carriers_job WHERE status = 'failed' AND retry_at IS NULL"
        )
        assert not (lost := self.rows(failed)), lost

    def strike(self, blow):
        def reached():
            self.keep_going()
            return self.gates.who_waits(blow.gate)

        machine = eventually(reached, f"the {blow.gate.work} to reach {blow.gate}")
        self.struck.append((blow, machine))
        blow.fault(self, blow, machine)
        self.gates.open(blow.gate)

    @contextmanager
    def stage(self, *blows):
        """Yield a way to post requests. Then strike the work that they began, and see it finish."""
        blows = [blow for blow in blows if blow]
        asked = []
        pool = ThreadPoolExecutor(3)

        def is_settled():
            self.keep_going()
            return (
                all(each.done() and each.result() for each in asked)
                and all(process.poll() == 0 for process in self.commands.values())
                and not self.rows("SELECT id FROM carriers_job WHERE status <> 'done'")
            )

        for blow in blows:
            self.gates.close(blow.gate)
        yield lambda path, **request: asked.append(pool.submit(self.ask, "POST", path, **request))
        for blow in blows:
            self.strike(blow)
        eventually(is_settled, f"the work to finish after {blows}")
        pool.shutdown()
        self.commands.clear()

    def overlap(self, blow):
        """Give a slow command time to begin, so that a request for the same work runs beside it."""
        if blow:
            eventually(lambda: self.gates.who_waits(blow.gate), "the command to begin")

    def go_round(self, blows, *, with_commands=False):
        """Run one round, with at most one fault for each kind of work."""
        calls = self.cluster.folder / f"calls-{self.rounds}.csv"
        with self.stage(blows.get("import")) as post:
            if with_commands:
                self.command("import-usage", self.slug, calls)
                self.overlap(blows.get("import"))
            post("call-files/", key="import", files={"file": (calls.name, calls.read_bytes())})

        with self.stage(blows.get("bill run"), blows.get("PDF")) as post:
            if with_commands:
                self.command("bill", self.slug, *BILL)
                self.overlap(blows.get("bill run"))
            post("bill-runs/", key="bill", json=RUN)

        # The older of the two, so that the accounts take turns.
        ((invoice_id, number),) = self.rows(
            "SELECT id, number FROM billing_invoice WHERE status = 'issued' ORDER BY number LIMIT 1"
        )
        paid = {"reference": f"CHECK{self.rounds}", "received_on": "2026-10-02", "amount": "0.10"}
        with self.stage(blows.get("payment")) as post:
            for _ in range(3):
                post("payments/", json=paid | {"invoice": number})

        with self.stage(blows.get("void")) as post:
            for _ in range(2):
                post(f"invoices/{invoice_id}/void/", key="void", json={"reason": "Late calls"})
        self.rounds += 1

    def books(self):
        """Check what must hold of any month, and return what must equal an undisturbed one's."""
        invoices = self.ask("GET", "invoices/").json()["results"]
        invoices.sort(key=lambda invoice: invoice["number"])
        numbers = [f"9901-{n:06}" for n in range(1, self.rounds + ACCOUNTS)]
        assert [invoice["number"] for invoice in invoices] == numbers
        voided = [invoice["number"] for invoice in invoices if invoice["status"] == "void"]
        assert voided == numbers[: self.rounds]

        mail = b"".join(self.cluster.mail.received[self.mail_before :])
        for number in numbers:
            assert f"invoice-{number}".encode() in mail
        for number in voided:
            assert f"{number} is void".encode() in mail
        assert numbers[-1] in pages_of(self.ask("GET", invoices[-1]["pdf"]).content)[0]

        calls = self.rows("SELECT sum(calls) FROM usage_dailyusage")
        assert calls == [(NEW_CALLS * (self.rounds + 1),)]
        payments = self.rows("SELECT count(*), sum(amount) FROM payments_payment")
        assert payments == [(self.rounds, self.rounds * Decimal("0.10"))]
        assert self.ask("GET", "verification/").json() == {"ok": True, "problems": [], "notes": []}
        ledger = self.rows(
            "SELECT book, count(*), sum(amount) FROM billing_posting GROUP BY book ORDER BY book"
        )
        return {"invoices": figures(invoices), "ledger": ledger}
