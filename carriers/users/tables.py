import django_tables2 as tables

from carriers.models import ApiToken
from common.web.tables import ActionsColumn, MomentColumn, Table, YesNoColumn


class TokenTable(Table):
    holder = tables.Column(accessor="membership__email", verbose_name="Acts as")
    role = tables.Column(accessor="membership__role")
    created_at = MomentColumn()
    read_only = YesNoColumn("Access", "Read-only", "Full")
    expires_at = MomentColumn(default="Never")
    used_at = MomentColumn("Last used", order_by="token__use__minute", default="Never")
    actions = ActionsColumn(Revoke="token-revoke")

    class Meta(Table.Meta):
        model = ApiToken
        fields = ("name", "holder", "role", "read_only", "created_at", "expires_at", "used_at")
