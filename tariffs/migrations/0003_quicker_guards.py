import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("tariffs", "0002_filings"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="pagerevision",
            name="frozen",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="paragraph",
            name="frozen",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="rate",
            name="frozen",
        ),
        pgtrigger.migrations.RemoveTrigger(
            model_name="term",
            name="frozen",
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="pagerevision",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (SELECT status <> 'draft' FROM tariffs_filing WHERE id = OLD.filing_id) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (SELECT status <> 'draft' FROM tariffs_filing WHERE id = NEW.filing_id) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="fbd584559a427a31aead46d9f2792980cad525fb",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_6a639",
                    table="tariffs_pagerevision",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="paragraph",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="b436b02b64c572480561f81ad9c652e295b1e15b",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_962a8",
                    table="tariffs_paragraph",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="rate",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="f1d6240406871e701e1df654336c344466b9dcb5",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_3f601",
                    table="tariffs_rate",
                    when="BEFORE",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="term",
            trigger=pgtrigger.compiler.Trigger(
                name="frozen",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n            IF TG_OP <> 'INSERT' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = OLD.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            IF TG_OP <> 'DELETE' THEN\n                IF (\n        SELECT status <> 'draft' FROM tariffs_filing filing\n        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = NEW.page_id\n    ) THEN RAISE EXCEPTION 'A filed page cannot change'; END IF;\n            END IF;\n            RETURN COALESCE(NEW, OLD);\n        ",
                    hash="44204a5a1cdcdace44e7340359caf339f1f9de38",
                    operation="INSERT OR UPDATE OR DELETE",
                    pgid="pgtrigger_frozen_699f8",
                    table="tariffs_term",
                    when="BEFORE",
                ),
            ),
        ),
    ]
