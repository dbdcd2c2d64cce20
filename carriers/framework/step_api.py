"""A record's steps as API actions."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.framework.steps import Step, Waiting
from common.errors import Refused
from common.rest.inputs import inputs_of

View = TypeVar("View", bound=type[CarrierApi])


def with_steps(steps: Sequence[Step], *, adding: Step | None = None) -> Callable[[View], View]:
    """Each answers with the record as it then stands. `adding` is a POST to the list."""

    def add(view: Any) -> Any:
        for step in steps:
            setattr(view, _method_name(step), _action(step, view.serializer_class))
        if adding:
            view.create, view.write_right = _create(adding, view.serializer_class), adding.right
        return view

    return add


def _method_name(step: Step) -> str:
    return f"step_{step.name.replace('-', '_')}"


def _inputs(step: Step) -> Any:
    return step.inputs or inputs_of(step.form)


def _take(view: CarrierApi, step: Step, *subject: Any) -> Any:
    try:
        return step.service(*subject, today=view.today, **view.valid(_inputs(step)))
    except Refused as refusal:
        names = {field.source: name for name, field in _inputs(step)().fields.items()}
        refusal.fields = {names.get(name, name): why for name, why in refusal.fields.items()}
        raise


def _documented(method: Any, step: Step, **more: Any) -> Any:
    request = _inputs(step) if _inputs(step)._declared_fields else None
    return extend_schema(request=request, summary=step.label, description=step.about, **more)(
        method
    )


def _waiting_serializer(serializer: Any) -> Any:
    """Describe the unchanged record, with what it waits for."""
    added = {
        "approval": serializers.IntegerField(help_text="The id of the request that waits."),
        "message": serializers.CharField(),
    }
    meta = type("Meta", (serializer.Meta,), {"fields": (*serializer.Meta.fields, *added)})
    about = "Nothing has changed yet, as a second person must approve it."
    members = {**added, "Meta": meta, "__doc__": about}
    return type(f"Waiting{serializer.__name__}", (serializer,), members)


def _action(step: Step, serializer: Any) -> Any:
    def method(view: CarrierApi, request: Request, pk: str) -> Response:
        outcome = _take(view, step, view.get_object())
        response = view.answer(view.get_object())
        if isinstance(outcome, Waiting):
            response.status_code = 202
            response.data.update(approval=outcome.approval_id, message=outcome.message)
        return response

    method.__name__ = _method_name(step)
    route: dict[str, Any] = {"url_path": step.name, "url_name": step.name}
    routed = action(detail=True, methods=["post"], write_right=step.right, **route)
    if step.may_wait:
        responses = {200: serializer, 202: _waiting_serializer(serializer)}
        return _documented(routed(method), step, responses=responses)
    return _documented(routed(method), step)


def _create(step: Step, serializer: Any) -> Any:
    def create(view: CarrierApi, request: Request) -> Response:
        return view.answer(view.get_queryset().get(pk=_take(view, step).pk), 201)

    return _documented(create, step, responses={201: serializer})
