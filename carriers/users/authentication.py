from django.utils import timezone
from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from knox.auth import TokenAuthentication
from knox.crypto import hash_token
from knox.models import AuthToken
from rest_framework import exceptions

from carriers.models import ApiToken, User
from carriers.users.sign_in import may_act
from common.tenancy import Scope, tenant_transaction


class BearerToken(TokenAuthentication):
    def authenticate_credentials(self, token: bytes) -> tuple[User, ApiToken]:
        """By its digest, where knox would read every token that its holder has."""
        digest = hash_token(token.decode(errors="replace"))
        holder = AuthToken.objects.filter(digest=digest).values_list("user", flat=True).first()
        grant = None
        if holder is not None:
            with tenant_transaction(Scope(person_id=holder, bans=())):
                grants = ApiToken.objects.select_related("membership__carrier", "membership__user")
                grant = grants.filter(token=digest).first()
        if grant is None or not may_act(grant.membership.user):
            raise exceptions.AuthenticationFailed("Invalid token.")
        if grant.expires_at and grant.expires_at <= timezone.now():
            raise exceptions.AuthenticationFailed("This token has expired. Make a new one.")
        return grant.membership.user, grant


class BearerScheme(KnoxTokenScheme):
    target_class = "carriers.users.authentication.BearerToken"
    name = "token"
