from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet
from carriers.models import ApiToken
from carriers.roles import Right
from carriers.users import people
from carriers.users.filtersets import TokenFilterSet


class TokenSerializer(serializers.ModelSerializer[ApiToken]):
    email = serializers.CharField(source="membership.email", read_only=True)
    role = serializers.CharField(source="membership.role", read_only=True)
    days = serializers.IntegerField(
        write_only=True,
        required=False,
        min_value=1,
        max_value=people.MAX_TOKEN_DAYS,
        help_text="Days until it expires. It never outlasts the token that creates it.",
    )
    used_at = serializers.DateTimeField(read_only=True, allow_null=True)

    class Meta:
        model = ApiToken
        fields = (
            "id",
            "url",
            "name",
            "email",
            "role",
            "created_at",
            "days",
            "expires_at",
            "read_only",
            "used_at",
        )
        read_only_fields = ("expires_at",)


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(read_only=True, help_text="It is shown only in this response.")

    class Meta:
        model = ApiToken
        fields = (*TokenSerializer.Meta.fields, "secret")


class TokenViewSet(mixins.DestroyModelMixin, ReadViewSet):
    """Your own API tokens. An owner sees everyone's."""

    read_right = write_right = Right.ENTER
    queryset = ApiToken.objects.none()
    filterset_class = TokenFilterSet
    serializer_class = TokenSerializer

    def get_queryset(self) -> QuerySet[ApiToken]:
        if getattr(self, "swagger_fake_view", False):
            return ApiToken.objects.none()
        return people.tokens_managed_by(self.member)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        token, secret = people.create_token(
            member=self.member, made_with=self.token, **self.valid(TokenSerializer)
        )
        return Response({**self.get_serializer(token).data, "secret": secret}, status=201)

    def perform_destroy(self, instance: Any) -> None:
        people.revoke_token(record=instance)
