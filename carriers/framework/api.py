"""What every API endpoint shares: a token names one role at one carrier."""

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

from carriers.framework.idempotency import Attempt, Replay
from carriers.models import ApiToken, Membership
from carriers.roles import Right
from common.db.records import delete_unused
from common.rest.lists import ListedSerializer
from common.tenancy import Scope, tenant_transaction


class Api(generics.GenericAPIView[Any]):
    """One request is one transaction, which a refusal undoes."""

    attempt: Attempt | None = None
    in_scope = False

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        self.scope = ExitStack()
        with self.scope:
            response = super().dispatch(request, *args, **kwargs)
            if self.attempt:
                self.attempt.keep(response)
        add_never_cache_headers(response)
        return response

    def begin(self, scope: Scope, credential: str) -> None:
        self.scope.enter_context(tenant_transaction(scope))
        self.in_scope = True
        self.attempt = Attempt.begin(self.request, credential)

    def handle_exception(self, exc: Exception) -> Any:
        # DRF turns the exception into a response, so the transaction would otherwise commit.
        if self.in_scope:
            transaction.set_rollback(True)
        return exc.response if isinstance(exc, Replay) else super().handle_exception(exc)

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # A download is asked for with its own type in Accept, and its errors are still JSON.
        return super().perform_content_negotiation(request, force=True)


class CarrierApi(Api):
    """Reading and writing each need a right, and are denied when none is named."""

    read_right: ClassVar[Right | None] = None
    write_right: ClassVar[Right | None] = None
    lookup_value_regex = "[0-9]+"
    token: ApiToken
    member: Membership

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not isinstance(request.auth, ApiToken):
            raise exceptions.NotAuthenticated
        self.token, self.member = request.auth, request.auth.membership
        # For the request's line in the log.
        vars(request._request)["member"] = self.member
        is_reading = request.method in SAFE_METHODS
        if not self.member.may(self.read_right if is_reading else self.write_right):
            raise exceptions.PermissionDenied
        if self.token.read_only and not is_reading:
            raise exceptions.PermissionDenied("This token is read-only.")
        secret = request.headers["Authorization"].split()[-1]
        self.begin(self.member.scope(via=f"token “{self.token.name}”"), secret)

    @property
    def today(self) -> date:
        return self.member.carrier.today()

    def valid(self, serializer_class: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        serializer = serializer_class(data=self.request.data)
        # A time that is sent with no offset is the billing office's.
        with timezone.override(self.member.carrier.time_zone):
            serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def valid_query(self, serializer_class: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        serializer = serializer_class(data=self.request.query_params)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def answer(self, record: Any, status: int = 200) -> Response:
        return Response(self.get_serializer(record).data, status=status)


class ReadViewSet(CarrierApi, viewsets.ReadOnlyModelViewSet[Any]):
    pass


class RecordViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, ReadViewSet
):
    """Saves and deletes through the same services as the pages."""

    save: ClassVar[Callable[..., None]]
    remove: ClassVar[Callable[..., None]] = delete_unused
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


class RecordSerializer(ListedSerializer):
    def get_unique_together_validators(self) -> list[Any]:
        # The service checks, and words the refusal as the pages do.
        return []

    def get_uniqueness_extra_kwargs(self, names: Any, declared: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}
