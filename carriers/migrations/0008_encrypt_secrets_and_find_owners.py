"""Encrypts the stored secrets, and finds who is behind each invitation and webhook."""

from typing import Any

from django.db import migrations

from carriers import encryption

# Row-level security binds a migration too, so this runs once for each carrier. An actor is an
# email address, followed by the token's name in parentheses if one was used.
FIND_OWNERS = """
    SELECT set_config('meetpoint.carrier', '%(carrier)s', true),
           set_config('meetpoint.bans', 'null', true),
           set_config('meetpoint.actor', 'upgrade', true);

    UPDATE carriers_invitation invitation SET inviter_id = member.id
    FROM carriers_membership member WHERE member.email = split_part(invited_by, ' (', 1);

    DELETE FROM carriers_invitation WHERE inviter_id IS NULL
        AND split_part(invited_by, ' (', 1) IN (SELECT email FROM carriers_user);

    DELETE FROM carriers_invitation invitation USING carriers_membership inviter
    WHERE inviter.id = inviter_id AND inviter.role <> 'owner' AND NOT (
        inviter.role = 'customer' AND invitation.role = 'customer'
        AND invitation.bans <@ inviter.bans);

    WITH chosen AS (
        SELECT DISTINCT ON (record_id) record_id, split_part(actor, ' (', 1) AS email
        FROM carriers_auditentry
        WHERE table_name = 'carriers_webhook'
            AND before->>'destination' IS DISTINCT FROM after->>'destination'
        ORDER BY record_id, id DESC
    )
    UPDATE carriers_webhook webhook SET owner_id = person.id
    FROM chosen JOIN carriers_user person USING (email) WHERE chosen.record_id = webhook.id;

    UPDATE carriers_webhook webhook SET is_active = false
    WHERE owner_id IS NOT NULL AND NOT EXISTS (
        SELECT FROM carriers_membership member WHERE member.user_id = webhook.owner_id
            AND (role = 'owner' OR (role = 'customer' AND member.id = webhook.customer_id)));
"""


def upgrade(apps: Any, schema_editor: Any) -> None:
    for carrier_id in apps.get_model("carriers", "Carrier").objects.values_list("pk", flat=True):
        schema_editor.execute(FIND_OWNERS % {"carrier": int(carrier_id)}, params=None)
        for webhook in apps.get_model("carriers", "Webhook").objects.all():
            webhook.encrypted_secret = encryption.encrypt(webhook.encrypted_secret)
            webhook.encrypted_old_secret = encryption.encrypt(webhook.encrypted_old_secret)
            webhook.save()
        schema_editor.execute("SET CONSTRAINTS ALL IMMEDIATE")
    for authenticator in apps.get_model("mfa", "Authenticator").objects.all():
        for name in {"secret", "seed"} & authenticator.data.keys():
            authenticator.data[name] = encryption.encrypt(authenticator.data[name])
        authenticator.save()


class Migration(migrations.Migration):
    dependencies = [
        ("carriers", "0007_owners_and_data_keys"),
        ("mfa", "0003_authenticator_type_uniq"),
    ]
    operations = [migrations.RunPython(upgrade)]
