"""What a customer keeps for itself: its addresses, its contacts and its colleagues."""

from typing import Any

from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi, RecordSerializer, RecordViewSet
from carriers.models import Membership
from carriers.roles import Right
from common.rest.conventions import NamedField
from customers.filtersets import ContactFilterSet
from customers.models import Account, Contact
from customers.services import accounts, colleagues


class AddressesSerializer(RecordSerializer):
    class Meta:
        model = Account
        fields = accounts.ADDRESSES


class Addresses(CarrierApi, mixins.RetrieveModelMixin):
    """The part of an account that its customer may change."""

    read_right, write_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    queryset, serializer_class = Account.objects.all(), AddressesSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.retrieve(request)

    def patch(self, request: Request, pk: int) -> Response:
        account = self.get_object()
        vars(account).update(self.valid(AddressesSerializer))
        accounts.save_addresses(record=account)
        return self.answer(account)


class ContactSerializer(RecordSerializer):
    ban = NamedField("ban", source="account", queryset=Account.objects.all())

    class Meta:
        model = Contact
        fields = ("id", "url", "ban", "name", "duty", "email", "phone", "gets_notices")


class ContactViewSet(RecordViewSet):
    """People at the customer whom the carrier may call. A contact is not a sign-in."""

    read_right, write_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    queryset, filterset_class = Contact.objects.select_related("account"), ContactFilterSet
    serializer_class = ContactSerializer
    save = accounts.save_contact


class ColleagueSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    email = serializers.EmailField(max_length=254)
    bans = serializers.ListField(child=serializers.CharField(), allow_empty=False)


@extend_schema_serializer(many=False)
class ColleaguesSerializer(serializers.Serializer[Any]):
    results = ColleagueSerializer(many=True)


class _OwnPeople(CarrierApi, viewsets.GenericViewSet[Any]):
    read_right = write_right = Right.INVITE_COLLEAGUES
    queryset, serializer_class = Membership.objects.none(), ColleagueSerializer
    pagination_class, filter_backends = None, ()
    found: Any

    @extend_schema(responses=ColleaguesSerializer)
    def list(self, request: Request) -> Response:
        return Response(ColleaguesSerializer({"results": type(self).found(self.member)}).data)

    def destroy(self, request: Request, pk: str) -> Response:
        for each in type(self).found(self.member):
            if str(each.pk) == pk:
                colleagues.remove(member=self.member, record=each)
                return Response(status=204)
        raise Http404


class ColleagueViewSet(_OwnPeople):
    """For a customer's token: the people who see none but its own accounts."""

    found = colleagues.colleagues_of


class ColleagueInvitationViewSet(_OwnPeople):
    """For a customer's token: invitations to its own accounts."""

    found = colleagues.invitations_of

    @extend_schema(responses={201: ColleagueSerializer})
    def create(self, request: Request) -> Response:
        given = self.valid(ColleagueSerializer)
        return self.answer(colleagues.invite(member=self.member, now=timezone.now(), **given), 201)
