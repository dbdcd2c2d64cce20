"""The base classes of every API endpoint. A token acts with one role at one carrier."""

from collections.abc import Callable
from contextlib import ExitStack
from datetime import date
from typing import Any, ClassVar

from django.db import transaction
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from rest_framework import exceptions, generics, mixins, serializers, viewsets
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import ModelSerializer

from carriers.framework.idempotency import AlreadyAnswered, IdempotentRequest
from carriers.models import ApiToken, Membership
from carriers.roles import Right
from common.db.records import delete_if_unused
from common.tenancy import Scope, tenant_transaction


class Api(generics.GenericAPIView[Any]):
    """Runs each request in one transaction, which is rolled back if the request is refused."""

    idempotent_request: IdempotentRequest | None = None
    in_scope = False

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        self.scope = ExitStack()
        with self.scope:
            response = super().dispatch(request, *args, **kwargs)
            if self.idempotent_request:
                self.idempotent_request.store_response(response)
        add_never_cache_headers(response)
        return response

    def begin(self, scope: Scope, credential: str) -> None:
        """Open the request's transaction. `credential` is the secret that the request came with."""
        self.scope.enter_context(tenant_transaction(scope))
        self.in_scope = True
        self.idempotent_request = IdempotentRequest.begin(self.request, credential)

    def handle_exception(self, exc: Exception) -> Any:
        # DRF turns the exception into a response, so the transaction would otherwise commit.
        if self.in_scope:
            transaction.set_rollback(True)
        if isinstance(exc, AlreadyAnswered):
            return exc.response
        return super().handle_exception(exc)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # A client asks for a download with the file's type in Accept, but errors are still JSON.
        return super().perform_content_negotiation(request, force=True)


class CarrierApi(Api):
    """An endpoint that needs a token. It denies reading or writing if it names no right for it."""

    read_right: ClassVar[Right | None] = None
    write_right: ClassVar[Right | None] = None
    lookup_value_regex = "[0-9]+"
    token: ApiToken
    member: Membership

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not isinstance(request.auth, ApiToken):
            raise exceptions.NotAuthenticated
        self.token = request.auth
        self.member = request.auth.membership
        # The logging middleware reads this from Django's own request.
        request._request.member = self.member  # type: ignore[attr-defined]
        is_reading = request.method in SAFE_METHODS
        required_right = self.read_right if is_reading else self.write_right
        if not self.member.may(required_right):
            raise exceptions.PermissionDenied
        if self.token.read_only and not is_reading:
            raise exceptions.PermissionDenied("This token is read-only.")
        secret = request.headers["Authorization"].split()[-1]
        self.begin(self.member.scope(via=f"token “{self.token.name}”"), secret)

    @property
    def today(self) -> date:
        return self.member.carrier.today()

    def valid(self, serializer_class: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        """Validate the request's body with this serializer, and return the validated data."""
        serializer = serializer_class(data=self.request.data)
        # A time that is sent with no offset is read in the billing office's time zone.
        with timezone.override(self.member.carrier.time_zone):
            serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def valid_query(self, serializer_class: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        """Validate the query string with this serializer, and return the validated data."""
        serializer = serializer_class(data=self.request.query_params)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def answer(self, record: Any, status: int = 200) -> Response:
        """Return a response with the record, as this view's serializer shows it."""
        return Response(self.get_serializer(record).data, status=status)


class ReadViewSet(CarrierApi, viewsets.ReadOnlyModelViewSet[Any]):
    pass


class RecordViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadViewSet
):
    """Saves and deletes records through the same services as the pages do."""

    save: ClassVar[Callable[..., None]]
    remove: ClassVar[Callable[..., None]] = delete_if_unused
    http_method_names = ["get", "post", "patch", "delete", "head"]  # noqa: RUF012

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = self.get_queryset().model()
        self.perform_update(serializer)

    def perform_update(self, serializer: Any) -> None:
        for name, value in serializer.validated_data.items():
            setattr(serializer.instance, name, value)
        type(self).save(record=serializer.instance)

    def perform_destroy(self, instance: Any) -> None:
        type(self).remove(record=instance)


class RecordSerializer(ModelSerializer):
    def get_unique_together_validators(self) -> list[Any]:
        # The service checks uniqueness, so that the API and the pages give the same message.
        return []

    def get_uniqueness_extra_kwargs(
        self, field_names: Any, declared_fields: Any, extra_kwargs: Any
    ) -> Any:
        return extra_kwargs, {}
