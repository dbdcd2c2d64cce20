from carriers.models import Invitation, Membership
from common.web.tables import ActionsColumn, BaseTable, CodesColumn, LocalDateTimeColumn


class PersonTable(BaseTable):
    bans = CodesColumn()
    actions = ActionsColumn(Edit="person-edit", Remove="person-remove")

    class Meta(BaseTable.Meta):
        model = Membership
        fields = ("email", "role", "bans")


class InvitationTable(BaseTable):
    bans = CodesColumn()
    expires_at = LocalDateTimeColumn()
    actions = ActionsColumn(Withdraw="invitation-withdraw")

    class Meta(BaseTable.Meta):
        model = Invitation
        fields = ("email", "role", "bans", "expires_at")
        orderable = False
