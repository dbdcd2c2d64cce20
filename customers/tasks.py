from carriers.jobs.services import job_kind
from customers.services import notices, rate_notices

job_kind("mail_notice")(notices.deliver)
job_kind("notify_rate_change")(rate_notices.notify)
