"""Records what earlier payments, credits, write-offs and claims were for.

It changes no invoice and no ledger entry. It stands in this app because it reads the tables of
billing, payments and disputes.
"""

from typing import Any

from django.db import migrations

# Row-level security binds a migration too, so this runs once for each carrier.
FILL = """
    SELECT set_config('meetpoint.carrier', %(carrier)s::text, true),
           set_config('meetpoint.bans', 'null', true),
           set_config('meetpoint.actor', 'upgrade', true);

    UPDATE billing_hold hold SET withheld = dispute.withheld, line_ids = dispute.line_ids
    FROM disputes_dispute dispute WHERE dispute.hold_id = hold.id;

    WITH given AS (
        SELECT entry.*, -posting.amount AS amount
        FROM billing_ledgerentry entry
        JOIN billing_posting posting ON posting.entry_id = entry.id AND book = 'receivable'
        WHERE reverses_id IS NULL AND posting.amount < 0
    ), earmarks (entry_id, debt_id, kind, amount, line_ids, hold_id) AS (
        -- Payments that name an invoice.
        SELECT given.id, debt.id, 'payment', amount, '{}'::bigint[], NULL::bigint
        FROM given JOIN billing_ledgerentry debt
            ON debt.invoice_id = given.invoice_id AND debt.kind = 'invoice'
        WHERE given.kind = 'payment'
        UNION ALL
        -- Only its memo says that a payment names an opening balance.
        SELECT given.id, max(debt.id), 'payment', amount, '{}', NULL
        FROM given JOIN billing_ledgerentry debt
            ON debt.account_id = given.account_id AND debt.kind = 'opening'
            AND debt.reverses_id IS NULL AND debt.reference <> ''
            AND right(given.memo, length(debt.reference) + 14) = ', for Invoice ' || debt.reference
        WHERE given.kind = 'payment' AND given.invoice_id IS NULL
        GROUP BY given.id, amount
        UNION ALL
        -- Credits entered by hand were always on top of any correction.
        SELECT entry_id, debt_id, CASE kind WHEN 'credit' THEN 'courtesy' ELSE kind END,
               amount, '{}', NULL
        FROM payments_adjustment
        WHERE entry_id IS NOT NULL AND debt_id IS NOT NULL AND kind IN ('credit', 'write_off')
        UNION ALL
        -- A write-off that named no invoice is for those that it settled.
        SELECT credit_id, applied.debt_id, 'write_off', sum(applied.amount), '{}', NULL
        FROM payments_adjustment adjustment
        JOIN billing_application applied ON applied.credit_id = adjustment.entry_id
        WHERE kind = 'write_off' AND adjustment.debt_id IS NULL AND status = 'posted'
        GROUP BY credit_id, applied.debt_id HAVING sum(applied.amount) > 0
        UNION ALL
        -- A claim covered nothing if its credit was goodwill, or if its invoice had no usage.
        SELECT given.id, debt.id,
               CASE WHEN covers <> '{}' OR (after_sequence > 0 AND NOT EXISTS (
                        SELECT FROM billing_invoiceline line
                        WHERE line.invoice_id = dispute.invoice_id AND occasion = ''
                            AND kind IN ('usage', 'backbill')))
                    THEN 'correction' ELSE 'courtesy' END,
               given.amount, dispute.line_ids, hold.id
        FROM disputes_dispute dispute
        JOIN billing_hold hold ON hold.id = dispute.hold_id
        JOIN given ON given.occasion = 'dispute ' || dispute.id AND given.kind = 'adjustment'
        JOIN billing_ledgerentry debt
            ON debt.invoice_id = dispute.invoice_id AND debt.kind = 'invoice'
    )
    INSERT INTO billing_earmark
        (carrier_id, entry_id, debt_id, kind, amount, line_ids, hold_id, is_from_upgrade)
    SELECT %(carrier)s, *, true FROM earmarks ORDER BY entry_id, debt_id;

    -- The lines that took a claim's credit back belong to its latest credit.
    INSERT INTO billing_offset (carrier_id, credit_id, entry_id, amount, tax, tax_name)
    SELECT %(carrier)s, credit.id, entry.id, line.amount, '', ''
    FROM billing_invoiceline line
    JOIN billing_ledgerentry entry ON entry.invoice_id = line.invoice_id AND entry.kind = 'invoice'
    JOIN (
        SELECT hold_id, max(entry_id) AS id FROM billing_earmark GROUP BY hold_id
    ) credit ON line.occasion = 'hold ' || credit.hold_id
    ORDER BY line.id;

    INSERT INTO carriers_job (carrier_id, kind, title, arguments, result, status, step, percent,
        error, attempts, requested_by, queued_at, retries)
    SELECT %(carrier)s, 'reapply_money', 'Apply payments and credits again', '{}', '{}', 'queued',
        '', 0, '', 0, 'upgrade', now(), 0
    WHERE EXISTS (SELECT FROM billing_posting WHERE book = 'receivable' AND amount < 0)
        OR EXISTS (SELECT FROM billing_invoiceline WHERE amount < 0);

    SET CONSTRAINTS ALL IMMEDIATE;
"""


def fill(apps: Any, schema_editor: Any) -> None:
    for carrier in apps.get_model("carriers", "Carrier").objects.values_list("pk", flat=True):
        schema_editor.execute(FILL % {"carrier": int(carrier)}, params=None)


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0008_receivables_from_facts"),
        ("carriers", "0005_tokens_and_webhooks"),
        ("disputes", "0001_initial"),
        ("payments", "0002_receivables_from_facts"),
    ]
    operations = [migrations.RunPython(fill)]
