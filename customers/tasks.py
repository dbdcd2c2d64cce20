from carriers.jobs.services import job_kind, register_retry_check
from customers.services import notices, rate_notices

job_kind("mail_notice")(notices.deliver)
register_retry_check("mail_notice", notices.check_retry)
job_kind("notify_rate_change")(rate_notices.notify_of_filing)
