from carriers.framework.steps import Step
from carriers.models import WebhookMessage
from carriers.roles import Right
from carriers.webhooks import services as webhooks

WEBHOOK = (
    Step(
        "take-over",
        "Take over webhook",
        webhooks.take_over,
        right=Right.CONNECT,
        about="Makes you its owner. If it was paused for want of one, it starts sending again.",
        offered=webhooks.may_take_over,
        warning=webhooks.take_over_warning,
        success_message="You now own this webhook.",
    ),
    Step(
        "test",
        "Send a test",
        webhooks.send_test,
        right=Right.CONNECT,
        about="Sends a signed message of the type webhook.test.",
        success_message="The test is on its way.",
    ),
    Step(
        "replay",
        "Replay what failed",
        webhooks.replay_failed,
        right=Right.CONNECT,
        about="Sends again each message that has run out of attempts.",
        offered=lambda webhook: webhook.messages.filter(status=WebhookMessage.Status.FAILED),
    ),
    Step(
        "change-secret",
        "Change secret",
        webhooks.change_secret,
        right=Right.CONNECT,
        about="For 24 hours, messages are signed with the old secret as well as the new.",
        success_message="It has a new secret.",
    ),
)
MESSAGE = (
    Step(
        "replay",
        "Replay",
        webhooks.replay,
        right=Right.CONNECT,
        about="Sends it again now, with the same ID and a fresh signature.",
    ),
)
