"""The endpoint that adds a carrier, and responds with an owner's token for it."""

from dataclasses import replace
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.api.settings import CarrierSerializer
from carriers.framework.api import CarrierApi
from carriers.models import ApiToken, Carrier, Membership, User
from carriers.roles import Right
from carriers.services import carriers
from carriers.users import people
from carriers.users.api import NewTokenSerializer
from common.tenancy import tenant_transaction


class NewCarrierSerializer(serializers.ModelSerializer[Carrier]):
    class Meta:
        model = Carrier
        fields = CarrierSerializer.Meta.fields


@extend_schema_serializer(component_name="Founded")
class CreatedCarrierSerializer(serializers.Serializer[Any]):
    carrier = CarrierSerializer()
    token = NewTokenSerializer(help_text="An owner's token for the new carrier.")


def create_carrier_and_token(request: Request, user: User, details: dict[str, Any]) -> Response:
    """Create a carrier that the user owns, and return the 201 response with its first token."""
    carrier = Carrier(**details, is_demo=user.kind == User.Kind.DEMO)
    carriers.create_carrier(carrier=carrier, actor=user.email, owner=user)
    with tenant_transaction(replace(carrier.scope(user.email), person_id=user.pk)):
        token, secret = people.create_token(
            member=Membership.objects.get(user=user, carrier=carrier),
            name="Setting up",
            made_with=request.auth if isinstance(request.auth, ApiToken) else None,
        )
        # The secret is not stored, so it is attached only for this response.
        token.secret = secret  # type: ignore[attr-defined]
        serializer = CreatedCarrierSerializer(
            {"carrier": carrier, "token": token}, context={"request": request}
        )
        return Response(serializer.data, status=201)


class CarrierCreateApi(CarrierApi):
    write_right = Right.ADMINISTER
    serializer_class = CreatedCarrierSerializer

    @extend_schema(request=NewCarrierSerializer, responses={201: CreatedCarrierSerializer})
    def post(self, request: Request) -> Response:
        """Add another carrier. The person who holds the token becomes its owner."""
        if self.member.user.kind == User.Kind.PROGRAM:
            raise exceptions.PermissionDenied(
                "A carrier needs a person to own it. Use your own token."
            )
        return create_carrier_and_token(request, self.member.user, self.valid(NewCarrierSerializer))
