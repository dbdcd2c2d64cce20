import django_tables2 as tables

from common.web.tables import WRAPS, DayColumn, Table, badge
from tariffs.models import Filing, Tariff


class FilingTable(Table):
    description = tables.Column("Filing", linkify=True, attrs=WRAPS)
    tariff = tables.Column(order_by="tariff__name", attrs=WRAPS)
    docket = tables.Column("Docket")
    issued_on = DayColumn("Issued")
    effective_on = DayColumn("Effective")
    stage = tables.Column("Status", order_by=("status", "effective_on"))

    class Meta(Table.Meta):
        model = Filing
        fields = ("description", "tariff", "docket", "issued_on", "effective_on", "stage")

    def render_stage(self, value: str) -> str:
        return badge(value, value.capitalize())

    def value_stage(self, value: str) -> str:
        return value.capitalize()

    def value_tariff(self, value: Tariff) -> str:
        return value.name
