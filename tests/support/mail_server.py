import email
import email.policy
import io

import pytest
from aiosmtpd.controller import Controller

from billing.models import Delivery
from common.files import storage
from tests.support.installed import free_port
from tests.support.mail import SMTP


class Server:
    """A mail server that gives the replies a test chooses, and keeps what it accepts."""

    def __init__(self):
        self.replies = {}
        self.sender_reply = None
        self.data_reply = None
        self.hangs_up_at = None
        self.asked = []
        self.delivered = []
        self.messages = []

    async def handle_MAIL(self, server, session, envelope, address, options):
        if self.sender_reply:
            return self.sender_reply
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.asked.append(address)
        if self.hangs_up_at == address:
            server.transport.close()
        if address in self.replies:
            return self.replies[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.data_reply:
            return self.data_reply
        self.delivered += envelope.rcpt_tos
        self.messages.append(
            email.message_from_bytes(envelope.content, policy=email.policy.default)
        )
        return "250 Queued as 42"

    async def handle_QUIT(self, server, session, envelope):
        if self.hangs_up_at == "QUIT":
            server.transport.close()
        return "221 Bye"


@pytest.fixture
def server(settings):
    handler = Server()
    controller = Controller(handler, "127.0.0.1", free_port(), server_hostname="localhost")
    controller.start()
    settings.EMAIL_BACKEND = SMTP
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = controller.port
    yield handler
    controller.stop()


@pytest.fixture
def invoice(mobius):
    """Return an issued invoice that waits to be mailed, with a stand-in PDF to save time."""
    mobius.imports(mobius.call(6000))
    issued = mobius.bill()
    with mobius.acting():
        pdf = storage.store(io.BytesIO(b"%PDF as issued"), folder="invoices", suffix=".pdf")
        Delivery.objects.update(stored_name=pdf.name, sha256=pdf.sha256)
    return issued
