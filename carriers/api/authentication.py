from typing import Any

from django.utils import timezone
from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from knox.auth import TokenAuthentication
from rest_framework import exceptions
from rest_framework.request import Request

from carriers.models import ApiToken
from carriers.sign_in import may_act
from common.tenancy import Scope, acting


class BearerToken(TokenAuthentication):
    def authenticate(self, request: Request) -> tuple[Any, ApiToken] | None:
        try:
            found = super().authenticate(request)
        except UnicodeError:
            raise exceptions.AuthenticationFailed("Invalid token.") from None
        if found is None:
            return None
        user, token = found
        with acting(Scope(person_id=user.pk, bans=())):
            grant = (
                ApiToken.objects.select_related("membership__carrier").filter(token=token).first()
            )
        if grant is None or not may_act(user):
            raise exceptions.AuthenticationFailed("Invalid token.")
        if grant.expires_at and grant.expires_at <= timezone.now():
            raise exceptions.AuthenticationFailed("This token has expired. Make a new one.")
        return user, grant


class BearerScheme(KnoxTokenScheme):
    target_class = "carriers.api.authentication.BearerToken"
    name = "token"
