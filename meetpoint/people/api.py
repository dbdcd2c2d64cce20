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
    """The people who have access to the carrier. To add a person, create an invitation."""

    read_right = Right.ADMINISTER
    write_right = Right.ADMINISTER
    queryset = Membership.objects.all()
    filterset_fields = ("email", "role")
    serializer_class = PersonSerializer
    http_method_names = ["get", "patch", "delete", "head"]  # noqa: RUF012
    save = people.change_role
    remove = people.remove_person


class InvitationSerializer(AccessSerializer):
    class Meta:
        model = Invitation
        fields = ("id", "url", "email", "role", "bans", "invited_by", "expires_at")


class InvitationViewSet(mixins.CreateModelMixin, mixins.DestroyModelMixin, ReadViewSet):
    """Invitations that have not been accepted yet. An invitation's link is sent only by email."""

    read_right = Right.ADMINISTER
    write_right = Right.ADMINISTER
    queryset = Invitation.objects.all()
    filterset_fields = ("email", "role")
    serializer_class = InvitationSerializer

    def perform_create(self, serializer: Any) -> None:
        serializer.instance, _ = people.invite(**serializer.validated_data, now=timezone.now())
