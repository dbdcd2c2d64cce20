from carriers.framework.steps import Step
from carriers.models import WebhookMessage
from carriers.roles import Right
from carriers.webhooks import services as webhooks

WEBHOOK_STEPS = (
    Step(
        "take-over",
        "Take over webhook",
        webhooks.take_over,
        right=Right.CONNECT,
        about="Makes you the webhook's owner. If it was paused for lack of an owner, it resumes.",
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
        success_message="The test message is queued.",
    ),
    Step(
        "replay",
        "Replay failed messages",
        webhooks.replay_failed,
        right=Right.CONNECT,
        about="Resends each message that has used up its attempts.",
        offered=lambda webhook: webhook.messages.filter(status=WebhookMessage.Status.FAILED),
    ),
    Step(
        "change-secret",
        "Change secret",
        webhooks.change_secret,
        right=Right.CONNECT,
        about="For 24 hours, messages are signed with the old secret as well as the new.",
        success_message="The webhook has a new secret.",
    ),
)
MESSAGE_STEPS = (
    Step(
        "replay",
        "Replay message",
        webhooks.replay,
        right=Right.CONNECT,
        about="Resends the message now, with the same ID and a fresh signature.",
    ),
)
