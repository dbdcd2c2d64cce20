from carriers.models import Invitation, Membership
from common.web.tables import ActionsColumn, CodesColumn, MomentColumn, Table


class PersonTable(Table):
    bans = CodesColumn()
    actions = ActionsColumn(Edit="person-edit", Remove="person-remove")

    class Meta(Table.Meta):
        model = Membership
        fields = ("email", "role", "bans")


class InvitationTable(Table):
    bans = CodesColumn()
    expires_at = MomentColumn()
    actions = ActionsColumn(Withdraw="invitation-withdraw")

    class Meta(Table.Meta):
        model = Invitation
        fields = ("email", "role", "bans", "expires_at")
        orderable = False
