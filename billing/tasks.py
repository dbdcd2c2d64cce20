from billing.services import delivery, runs
from carriers.services.jobs import job_kind

job_kind("bill_run")(runs.carry_out)
job_kind("deliver_invoice")(delivery.deliver)
