from typing import Any

from django.utils import timezone
from rest_framework import mixins

from carriers.framework.api import ReadViewSet, RecordSerializer, RecordViewSet
from carriers.models import Invitation, Membership
from carriers.roles import Right
from carriers.users import people
from customers.services.accounts import refuse_unknown_bans


class AccessSerializer(RecordSerializer):
    def validate_bans(self, bans: list[str]) -> list[str]:
        refuse_unknown_bans(bans)
        return bans


class PersonSerializer(AccessSerializer):
    class Meta:
        model = Membership
        fields = ("id", "url", "email", "role", "bans")


class PersonViewSet(RecordViewSet):
    """Who has access. People are added by invitation."""

    read_right = write_right = Right.ADMINISTER
    queryset, filterset_fields = Membership.objects.all(), ("email", "role")
    serializer_class = PersonSerializer
    http_method_names = ["get", "patch", "delete", "head"]  # noqa: RUF012
    save, remove = people.change_role, people.remove_person


class InvitationSerializer(AccessSerializer):
    class Meta:
        model = Invitation
        fields = ("id", "url", "email", "role", "bans", "invited_by", "expires_at")


class InvitationViewSet(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadViewSet):
    """Invitations not yet accepted. The link goes only by email."""

    read_right = write_right = Right.ADMINISTER
    queryset, filterset_fields = Invitation.objects.all(), ("email", "role")
    serializer_class = InvitationSerializer

    def perform_create(self, serializer: Any) -> None:
        serializer.instance, _ = people.invite(**serializer.validated_data, now=timezone.now())
