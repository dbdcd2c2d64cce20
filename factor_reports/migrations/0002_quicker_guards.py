import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("reporting", "0001_initial"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="auditresult",
            name="frozen",
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="auditresult",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status = 'posted' FROM reporting_factoraudit WHERE id = OLD.audit_id) THEN RAISE EXCEPTION 'A posted audit cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status = 'posted' FROM reporting_factoraudit WHERE id = NEW.audit_id) THEN RAISE EXCEPTION 'A posted audit cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="2f685fef4efc4bfabd864bfb845aabf8b17078f3",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_9d692",
                    table="reporting_auditresult",
                    when="BEFORE",
                ),
            ),
        ),
    ]
