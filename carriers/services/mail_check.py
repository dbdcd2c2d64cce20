"""Sends a test message, to find out whether mail works."""

from django.core.cache import cache

from carriers.models import User
from carriers.services.carriers import current_carrier
from common import mail
from common.errors import Refused
from common.tenancy import current_scope

MAX_PER_HOUR = 10


def allowed_addresses() -> list[str]:
    """Return the acting person's address, if there is one, then the carrier's billing address."""
    people = User.objects.filter(pk=current_scope().person_id or 0).exclude(kind=User.Kind.PROGRAM)
    addresses = [*people.values_list("email", flat=True), current_carrier().billing_email]
    return list(dict.fromkeys(address.lower() for address in addresses if address))


def send_test_message(*, to: str = "") -> mail.MailResult:
    """Send a fixed message to one of `allowed_addresses`, by default the first."""
    allowed = allowed_addresses()
    if not allowed:
        raise Refused("There is no address to send it to. Enter the carrier's billing email.")
    address = to.lower() or allowed[0]
    if address not in allowed:
        raise Refused(f"A test message can only go to {' or '.join(allowed)}.", field="to")
    _count_against_limit()
    # The message holds no text that a user wrote, not even the carrier's name.
    message = mail.compose(
        to=address,
        subject="Meetpoint test message",
        template="carriers/test_message.txt",
        context={},
    )
    return mail.transmit(message, [address])[0]


def _count_against_limit() -> None:
    # An owner can change the billing address, so the number of messages is limited too.
    for slot in range(MAX_PER_HOUR):
        if cache.add(f"test-message-{current_scope().carrier_id}-{slot}", True, timeout=3600):
            return
    raise Refused(f"At most {MAX_PER_HOUR} test messages can be sent in an hour. Try again later.")


def describe_result(result: mail.MailResult) -> str:
    if result.outcome == mail.MailOutcome.NO_SERVER:
        return (
            f"No mail server is set, so nothing was sent to {result.address}. "
            "The message was saved in a folder on the server."
        )
    if result.failed:
        return result.error
    answer = f" It answered: {result.reply}" if result.reply else ""
    return f"The mail server accepted the message for {result.address}.{answer}"
