import django_filters as filters

from carriers.models import Membership
from common.web.tables import SearchFilter


class PersonFilterSet(filters.FilterSet):
    q = SearchFilter("email", "bans")

    class Meta:
        model = Membership
        fields = ("q", "role")
