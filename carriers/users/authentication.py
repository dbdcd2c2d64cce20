from django.utils import timezone
from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from knox.auth import TokenAuthentication
from knox.crypto import hash_token
from knox.models import AuthToken
from rest_framework import exceptions

from carriers.models import ApiToken, User
from carriers.users.sign_in import may_sign_in
from common.tenancy import Scope, tenant_transaction


class BearerTokenAuthentication(TokenAuthentication):
    def authenticate_credentials(self, token: bytes) -> tuple[User, ApiToken]:
        """Look the token up by its digest. Knox itself would read all of the holder's tokens."""
        digest = hash_token(token.decode(errors="replace"))
        user_id = AuthToken.objects.filter(digest=digest).values_list("user", flat=True).first()
        api_token = None
        if user_id is not None:
            with tenant_transaction(Scope(person_id=user_id, bans=())):
                api_tokens = ApiToken.objects.select_related(
                    "membership__carrier", "membership__user"
                )
                api_token = api_tokens.filter(token=digest).first()
        if api_token is None or not may_sign_in(api_token.membership.user):
            raise exceptions.AuthenticationFailed("Invalid token.")
        if api_token.expires_at and api_token.expires_at <= timezone.now():
            raise exceptions.AuthenticationFailed("This token has expired. Create a new one.")
        return api_token.membership.user, api_token


class BearerScheme(KnoxTokenScheme):
    """Describes token authentication in the OpenAPI schema."""

    target_class = "carriers.users.authentication.BearerTokenAuthentication"
    name = "token"
