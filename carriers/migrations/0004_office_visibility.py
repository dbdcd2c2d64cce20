from django.db import migrations

import common.constraints


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0003_trunk_groups"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="endoffice",
            name="carriers_endoffice_policy",
        ),
        migrations.AddConstraint(
            model_name="endoffice",
            constraint=common.constraints.TenantPolicy(
                customer_sees="true", name="carriers_endoffice_policy"
            ),
        ),
    ]
