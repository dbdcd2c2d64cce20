"""Posting to an address that a user gave, without letting it reach the server's own network."""

import http.client
import socket
import ssl
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import SplitResult, urlsplit

from django.conf import settings

from common.errors import Refused

# For the whole exchange, however slowly the answer is dripped.
SECONDS = 15
# These carry an IPv4 address in their last four bytes.
_WRAPPERS = (ip_network("::ffff:0:0/96"), ip_network("64:ff9b::/96"))


def parse(url: str) -> SplitResult:
    """Refuses what can be told from the text alone. A name is checked on every use."""
    try:
        parts = urlsplit(url)
        is_whole = parts.scheme in ("http", "https") and parts.port != 0 and parts.hostname
        (parts.hostname or "").encode("idna")
    except ValueError:
        is_whole = False
    if not (is_whole and url.isascii() and url.isprintable()) or " " in url:
        raise Refused("Give a whole address in plain ASCII, such as https://erp.example/hook.")
    if parts.username is not None:
        raise Refused("Leave the name and password out. The signature proves who sent it.")
    with suppress(ValueError):
        _refuse_unless_allowed(parts.hostname or "")
    return parts


def _unwrapped(address: IPv4Address | IPv6Address) -> IPv4Address | IPv6Address:
    if isinstance(address, IPv6Address):
        if any(address in network for network in _WRAPPERS):
            return IPv4Address(address.packed[-4:])
        return address.sixtofour or address
    return address


def _refuse_unless_allowed(text: str) -> None:
    address = _unwrapped(ip_address(text))
    is_special = address.is_multicast or address.is_reserved
    is_public = address.is_global and not (is_special or getattr(address, "is_site_local", False))
    if not (is_public or any(address in network for network in settings.WEBHOOK_NETWORKS)):
        raise Refused(
            "That is not a public address. Only the server's operator can allow a private one."
        )


def resolve(host: str, port: int) -> list[str]:
    return [str(each[4][0]) for each in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]


def _connect(host: str, port: int) -> socket.socket:
    """To the very address that was checked, so that a name cannot change in between."""
    addresses = resolve(host, port)
    for address in addresses:
        _refuse_unless_allowed(address)
    # A name may have an address of each family, and only one that answers.
    for address in addresses[:-1][:2]:
        with suppress(OSError):
            return socket.create_connection((address, port), SECONDS / 3)
    return socket.create_connection((addresses[-1], port), SECONDS)


@contextmanager
def _cut_off_in_time(plain: socket.socket) -> Iterator[None]:
    # A copy, as TLS takes the original over.
    with plain.dup() as copy:

        def cut() -> None:
            with suppress(OSError):
                copy.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(SECONDS, cut)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()


def post(url: str, body: bytes, headers: Mapping[str, str]) -> int:
    """The answer's status. No proxy is used, no redirect is followed, and no body is read."""
    parts = parse(url)
    host, is_tls = parts.hostname or "", parts.scheme == "https"
    path = (parts.path or "/") + f"?{parts.query}" * bool(parts.query)
    connection = http.client.HTTPConnection(parts.netloc)
    try:
        with (
            _connect(host, parts.port or (443 if is_tls else 80)) as plain,
            _cut_off_in_time(plain),
        ):
            _refuse_unless_allowed(plain.getpeername()[0])
            connection.sock = plain
            if is_tls:
                connection.sock = ssl.create_default_context().wrap_socket(
                    plain, server_hostname=host
                )
            connection.request("POST", path, body, {**headers, "Host": parts.netloc})
            with connection.getresponse() as answer:
                return answer.status
    except OSError as error:
        raise Refused(
            f"No answer: {error.strerror or 'the connection timed out or closed'}."
        ) from None
    except http.client.HTTPException:
        raise Refused("The answer was not HTTP.") from None
    finally:
        connection.close()
