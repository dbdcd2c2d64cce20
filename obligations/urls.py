from django.urls import path

from carriers.framework.step_views import step_urls, step_view
from obligations import steps, views
from obligations.models import Obligation

urlpatterns = [
    path("obligations/", views.ObligationListView.as_view(), name="obligations"),
    *(
        path(
            f"obligations/{step.name}/",
            step_view(step, back="obligations"),
            name=f"obligation-{step.name}",
        )
        for step in (steps.MAKE_REQUEST, steps.ANNOUNCE, steps.RECORD_FCC_REPORT)
    ),
    path("obligations/<int:pk>/", views.ObligationDetailView.as_view(), name="obligation"),
    *step_urls("obligations", "obligation", Obligation, steps.OBLIGATION_STEPS),
]
