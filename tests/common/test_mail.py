import pytest

from common import mail
from common.errors import MailFailed
from tests.support.installed import free_port
from tests.support.mail import BUSY, COPY, MAIN, THIRD, UNKNOWN_USER

MESSAGE = {"subject": "A test", "template": "carriers/test_message.txt", "context": {}}


def transmit(*addresses):
    message = mail.compose(to=addresses[0], copies=addresses[1:], **MESSAGE)
    return [(result.outcome, result.reply) for result in mail.transmit(message, addresses)]


def test_each_recipient_has_its_own_reply(server):
    server.replies = {MAIN: UNKNOWN_USER, COPY: BUSY}
    assert transmit(MAIN, COPY, THIRD) == [
        ("refused", UNKNOWN_USER),
        ("delayed", BUSY),
        ("accepted", "250 Queued as 42"),
    ]
    assert server.delivered == [THIRD]


@pytest.mark.parametrize("stage", ["sender_reply", "data_reply"])
@pytest.mark.parametrize(("reply", "outcome"), [("554 Spam", "refused"), ("451 Later", "delayed")])
def test_a_reply_about_the_whole_message_applies_to_everyone(server, stage, reply, outcome):
    setattr(server, stage, reply)
    assert transmit(MAIN, COPY) == [(outcome, reply), (outcome, reply)]


def test_a_lost_connection_delays_all_but_those_already_refused(server):
    server.replies = {COPY: UNKNOWN_USER}
    server.hangs_up_at = THIRD
    assert [outcome for outcome, _ in transmit(MAIN, COPY, THIRD)] == [
        "delayed",
        "refused",
        "delayed",
    ]


def test_a_connection_lost_after_acceptance_is_not_a_failure(server):
    server.hangs_up_at = "QUIT"
    assert transmit(MAIN) == [("accepted", "250 Queued as 42")]


def test_a_server_that_is_down_is_a_delay(server, settings):
    settings.EMAIL_PORT = free_port()
    ((outcome, reply),) = transmit(MAIN)
    assert outcome == "delayed"
    assert "Connection refused" in reply


def test_a_reply_is_kept_as_one_short_line(server):
    server.replies = {MAIN: "550-First\x00line\r\n550 " + "x" * 900}
    ((_, reply),) = transmit(MAIN)
    assert reply == "550 First line " + "x" * 485


def test_send_raises_only_when_its_main_recipient_fails(server):
    server.replies = {MAIN: UNKNOWN_USER}
    with pytest.raises(MailFailed, match=f"{MAIN} could not be sent: 550"):
        mail.send(to=MAIN, copies=[COPY], **MESSAGE)
    mail.send(to=THIRD, copies=[MAIN], **MESSAGE)
    assert server.delivered == [COPY, THIRD]


def test_a_backend_that_discards_mail_counts_as_no_server(settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    assert transmit(MAIN) == [("no_server", "")]
