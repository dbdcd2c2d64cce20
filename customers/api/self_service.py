"""The endpoints with which a customer manages its addresses, contacts and colleagues."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi, RecordSerializer, RecordViewSet
from carriers.models import Invitation, Membership
from carriers.roles import Right
from common.rest.conventions import CodeRelatedField
from customers.filtersets import ContactFilterSet
from customers.models import Account, Contact
from customers.services import accounts, colleagues


class AddressesSerializer(RecordSerializer):
    class Meta:
        model = Account
        fields = accounts.ADDRESS_FIELDS


class AccountAddressesApi(CarrierApi, mixins.RetrieveModelMixin):
    """An account's addresses, which are the part of it that the customer may change."""

    read_right = Right.ENTER
    write_right = Right.ACT_FOR_CUSTOMER
    queryset = Account.objects.all()
    serializer_class = AddressesSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.retrieve(request)

    def patch(self, request: Request, pk: int) -> Response:
        account = self.get_object()
        for name, value in self.valid(AddressesSerializer).items():
            setattr(account, name, value)
        accounts.save_addresses(record=account)
        return self.answer(account)


class ContactSerializer(RecordSerializer):
    ban = CodeRelatedField("ban", source="account", queryset=Account.objects.all())

    class Meta:
        model = Contact
        fields = ("id", "url", "ban", "name", "duty", "email", "phone", "gets_notices")


class ContactViewSet(RecordViewSet):
    """People at the customer whom the carrier may call. A contact cannot sign in."""

    read_right = Right.ENTER
    write_right = Right.ACT_FOR_CUSTOMER
    queryset = Contact.objects.select_related("account")
    filterset_class = ContactFilterSet
    serializer_class = ContactSerializer
    save = accounts.save_contact


class ColleagueSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    email = serializers.EmailField(max_length=254)
    bans = serializers.ListField(child=serializers.CharField(), allow_empty=False)


@extend_schema_serializer(many=False)
class ColleaguesSerializer(serializers.Serializer[Any]):
    results = ColleagueSerializer(many=True)


class _ColleagueBaseViewSet(CarrierApi, viewsets.GenericViewSet[Any]):
    read_right = write_right = Right.INVITE_COLLEAGUES
    queryset = Membership.objects.none()
    serializer_class = ColleagueSerializer
    pagination_class = None
    filter_backends = ()

    def get_records(self) -> Sequence[Membership | Invitation]:
        """Return the records as a list, because a customer's own queries cannot see them."""
        raise NotImplementedError

    @extend_schema(responses=ColleaguesSerializer)
    def list(self, request: Request) -> Response:
        return Response(ColleaguesSerializer({"results": self.get_records()}).data)

    def destroy(self, request: Request, pk: str) -> Response:
        for record in self.get_records():
            if str(record.pk) == pk:
                colleagues.remove(member=self.member, record=record)
                return Response(status=204)
        raise Http404


class ColleagueViewSet(_ColleagueBaseViewSet):
    """For a customer's token: the people whose access is limited to that customer's accounts."""

    def get_records(self) -> Sequence[Membership]:
        return colleagues.colleagues_of(self.member)


class ColleagueInvitationViewSet(_ColleagueBaseViewSet):
    """For a customer's token: the open invitations to that customer's accounts."""

    def get_records(self) -> Sequence[Invitation]:
        return colleagues.invitations_of(self.member)

    @extend_schema(responses={201: ColleagueSerializer})
    def create(self, request: Request) -> Response:
        data = self.valid(ColleagueSerializer)
        invitation = colleagues.invite(member=self.member, now=timezone.now(), **data)
        return self.answer(invitation, 201)
