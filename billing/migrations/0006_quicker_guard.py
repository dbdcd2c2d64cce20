import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("billing", "0005_schedule_and_settled_months"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="invoiceline",
            name="frozen",
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="invoiceline",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status = 'issued' FROM billing_invoice WHERE id = OLD.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status = 'issued' FROM billing_invoice WHERE id = NEW.invoice_id) THEN RAISE EXCEPTION 'An issued invoice cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="d99b3ba3dca588a1f1d7445ffda9314ce76b5f7b",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_828a8",
                    table="billing_invoiceline",
                    when="BEFORE",
                ),
            ),
        ),
    ]
