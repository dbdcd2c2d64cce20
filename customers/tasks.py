from carriers.services.jobs import job_kind
from customers import notices

job_kind("notify_rate_change")(notices.notify)
