from billing.services import late_fees
from carriers.steps import Step
from common.forms import ReasonForm

LINE = (
    Step(
        "waive",
        "Waive",
        late_fees.waive,
        ReasonForm,
        about="For a late fee. If it has been billed, the next invoice credits it; if it is on a "
        "draft, draft again. The customer sees the reason.",
        said="Waived. The next draft takes it into account.",
    ),
)
