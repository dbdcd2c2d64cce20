"""Holds work at a chosen step, so that a fault is certain to strike while it is under way.

A payment is over in a moment, so a fault at a random time would seldom find one. A gate is a
trigger that waits for as long as it is closed, inside the transaction of the work that reached it.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Gate:
    work: str
    event: str
    table: str
    condition: str = "true"
    # If its process dies there, the work is saved, but whoever asked for it is never told.
    at_commit: bool = False

    def __str__(self):
        when = ", at commit" if self.at_commit else ""
        return f"{self.event} {self.table} where {self.condition}{when}"


def _job_gate(work, kind, condition):
    return Gate(work, "UPDATE", "carriers_job", f"NEW.kind = '{kind}' AND {condition}", True)


GATES = [
    Gate("import", "INSERT", "usage_usagefile"),
    _job_gate("import", "import_usage", "NEW.step = 'Opening the file'"),
    _job_gate("import", "import_usage", "NEW.step = 'Storing the calls'"),
    Gate("import", "INSERT", "usage_dailyusage"),
    Gate("import", "INSERT", "usage_archivepart"),
    Gate("import", "INSERT", "usage_archivepart", at_commit=True),
    _job_gate("bill run", "bill_run", "NEW.step LIKE 'Billing%'"),
    Gate("bill run", "INSERT", "billing_invoiceline"),
    Gate("bill run", "UPDATE", "billing_invoicecounter"),
    Gate("bill run", "INSERT", "billing_posting"),
    Gate("bill run", "INSERT", "billing_delivery", at_commit=True),
    _job_gate("PDF", "deliver_invoice", "NEW.status = 'running'"),
    Gate("PDF", "UPDATE", "billing_delivery", "NEW.emailed_at IS NULL"),
    Gate("PDF", "UPDATE", "billing_delivery", "NEW.emailed_at IS NULL", at_commit=True),
    Gate("PDF", "UPDATE", "billing_delivery", "NEW.emailed_at IS NOT NULL"),
    Gate("payment", "INSERT", "payments_payment"),
    Gate("payment", "INSERT", "billing_posting"),
    Gate("payment", "INSERT", "billing_application"),
    Gate("payment", "INSERT", "payments_payment", at_commit=True),
    Gate("void", "UPDATE", "billing_invoice", "NEW.status = 'void'"),
    Gate("void", "INSERT", "billing_posting"),
    Gate("void", "INSERT", "customers_notice"),
    Gate("void", "UPDATE", "billing_invoice", "NEW.status = 'void'", at_commit=True),
]
WORK = list(dict.fromkeys(gate.work for gate in GATES))

# The lock only shows who is waiting. A closed gate is a row, so that it outlasts a crash.
WAITING = """
    CREATE SCHEMA gates;
    CREATE TABLE gates.closed (number int PRIMARY KEY);
    CREATE FUNCTION gates.wait() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        WHILE EXISTS (SELECT FROM gates.closed WHERE number = TG_ARGV[0]::int) LOOP
            PERFORM pg_advisory_xact_lock_shared(0, TG_ARGV[0]::int), pg_sleep(0.03);
        END LOOP;
        RETURN NULL;
    END $$
"""


class Gates:
    def __init__(self, postgres):
        self.postgres = postgres
        self.execute(WAITING)
        for number, gate in enumerate(GATES):
            self.execute(
                f"CREATE CONSTRAINT TRIGGER gate_{number} AFTER {gate.event} ON {gate.table} "
                f"{'INITIALLY DEFERRED' if gate.at_commit else ''} FOR EACH ROW "
                f"WHEN ({gate.condition}) EXECUTE FUNCTION gates.wait({number})"
            )

    def execute(self, sql, parameters=None):
        return self.postgres.connection.execute(sql, parameters)

    def close(self, gate):
        self.execute("INSERT INTO gates.closed VALUES (%s)", [GATES.index(gate)])

    def open(self, gate):
        self.execute("DELETE FROM gates.closed WHERE number = %s", [GATES.index(gate)])

    def who_waits(self, gate):
        """Return the name of the machine whose work is held there, if any is."""
        found = self.execute(
            "SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid) "
            "WHERE locktype = 'advisory' AND objsubid = 2 AND classid = 0 AND objid = %s",
            [GATES.index(gate)],
        ).fetchone()
        return found and found[0]
