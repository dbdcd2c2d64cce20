from carriers.framework.steps import Step
from customers.services import mailing, notices

NOTICE_STEPS = (
    Step(
        "send-again",
        "Send again",
        notices.send_again,
        about="Emails the same notice to all of the account's current addresses for notices. "
        "Its date, and any deadline in it, stay the same.",
        offered=lambda notice: not notices.obsolete_reason(notice),
        warning=lambda notice, today: mailing.describe_sending(notices.recipients(notice.account)),
    ),
)
