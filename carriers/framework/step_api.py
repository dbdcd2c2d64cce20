"""Turns a record's steps into actions of its API view set."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.framework.steps import PendingApproval, Step
from common.errors import Refused
from common.rest.inputs import serializer_for_form

ViewSetClass = TypeVar("ViewSetClass", bound=type[CarrierApi])
SerializerClass = type[serializers.Serializer[Any]]


def with_steps(
    steps: Sequence[Step], *, adding: Step | None = None, also_adding: Sequence[Step] = ()
) -> Callable[[ViewSetClass], ViewSetClass]:
    """Return a class decorator that gives a view set one POST action for each step.

    Each action responds with the updated record. The step `adding` becomes a POST to the list,
    and each of `also_adding` a POST to its own name under the list.
    """

    def add_actions(view_set: Any) -> Any:
        for step in steps:
            setattr(view_set, _method_name(step), _build_action(step, view_set.serializer_class))
        for step in also_adding:
            create = _build_create(step, view_set.serializer_class, _method_name(step))
            setattr(view_set, _method_name(step), _route(step, detail=False)(create))
        if adding:
            view_set.create = _build_create(adding, view_set.serializer_class)
            view_set.write_right = adding.right
        return view_set

    return add_actions


def _method_name(step: Step) -> str:
    return f"step_{step.name.replace('-', '_')}"


def _input_serializer(step: Step) -> SerializerClass:
    return step.inputs or serializer_for_form(step.form)


def _call_service(view: CarrierApi, step: Step, *records: Any) -> Any:
    """Call the step's service with the request's data. `records` is empty when adding one."""
    input_serializer = _input_serializer(step)
    try:
        return step.service(*records, today=view.today, **view.valid(input_serializer))
    except Refused as refusal:
        # A service names its own parameters, such as `account` where the API has `ban`.
        api_names = {field.source: name for name, field in input_serializer().fields.items()}
        refusal.fields = {
            api_names.get(name, name): errors for name, errors in refusal.fields.items()
        }
        raise


def _add_schema(method: Any, step: Step, **schema_options: Any) -> Any:
    input_serializer = _input_serializer(step)
    decorate = extend_schema(
        request=input_serializer if input_serializer().fields else None,
        summary=step.label,
        description=step.about,
        **schema_options,
    )
    return decorate(method)


def _waiting_serializer(record_serializer: Any) -> SerializerClass:
    """Return a serializer that documents a 202 response: the record, and its pending approval."""
    record_name = record_serializer.__name__.removesuffix("Serializer")

    @extend_schema_serializer(component_name=f"Waiting{record_name}")
    class WaitingSerializer(record_serializer):
        """Nothing has changed yet, as a second person must approve it."""

        approval = serializers.IntegerField(help_text="The id of the request that waits.")
        message = serializers.CharField()

        class Meta(record_serializer.Meta):
            fields = (*record_serializer.Meta.fields, "approval", "message")

    return WaitingSerializer


def _route(step: Step, *, detail: bool) -> Any:
    return action(
        detail=detail,
        methods=["post"],
        url_path=step.name,
        url_name=step.name,
        write_right=step.right,
    )


def _build_action(step: Step, record_serializer: SerializerClass) -> Any:
    def take_step(view: CarrierApi, request: Request, pk: str) -> Response:
        result = _call_service(view, step, view.get_object())
        response = view.answer(view.get_object())
        if isinstance(result, PendingApproval):
            response.status_code = 202
            response.data.update(approval=result.approval_id, message=result.message)
        return response

    # DRF's router finds an action by the name of its function.
    take_step.__name__ = _method_name(step)
    add_route = _route(step, detail=True)
    if step.may_wait:
        responses = {200: record_serializer, 202: _waiting_serializer(record_serializer)}
        return _add_schema(add_route(take_step), step, responses=responses)
    return _add_schema(add_route(take_step), step)


def _build_create(step: Step, record_serializer: SerializerClass, name: str = "create") -> Any:
    def create(view: CarrierApi, request: Request) -> Response:
        record = _call_service(view, step)
        return view.answer(view.get_queryset().get(pk=record.pk), 201)

    create.__name__ = name
    return _add_schema(create, step, responses={201: record_serializer})
