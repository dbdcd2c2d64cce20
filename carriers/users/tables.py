import django_tables2 as tables

from carriers.models import ApiToken
from common.web.tables import ActionsColumn, BaseTable, LocalDateTimeColumn, YesNoColumn


class TokenTable(BaseTable):
    holder = tables.Column(accessor="membership__email", verbose_name="Acts as")
    role = tables.Column(accessor="membership__role")
    created_at = LocalDateTimeColumn()
    read_only = YesNoColumn("Access", "Read-only", "Full")
    expires_at = LocalDateTimeColumn(default="Never")
    used_at = LocalDateTimeColumn("Last used", order_by="token__use__minute", default="Never")
    actions = ActionsColumn(Revoke="token-revoke")

    class Meta(BaseTable.Meta):
        model = ApiToken
        fields = ("name", "holder", "role", "read_only", "created_at", "expires_at", "used_at")
