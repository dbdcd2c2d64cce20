"""Posting to a URL that a user entered, without letting it reach the server's own network."""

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

# This limit covers the whole exchange, however slowly the response arrives.
SECONDS = 15
# An address in these networks carries an IPv4 address in its last four bytes.
_IPV4_IN_IPV6_NETWORKS = (ip_network("::ffff:0:0/96"), ip_network("64:ff9b::/96"))


def parse_url(url: str) -> SplitResult:
    """Split a URL, and refuse it if its text alone shows that it is not allowed.

    A host name is not resolved here. Its addresses are checked each time that it is used.
    """
    try:
        parts = urlsplit(url)
        is_complete = parts.scheme in ("http", "https") and parts.port != 0 and bool(parts.hostname)
        # This raises a ValueError for a malformed host name.
        (parts.hostname or "").encode("idna")
    except ValueError:
        is_complete = False
    if not (is_complete and url.isascii() and url.isprintable()) or " " in url:
        raise Refused("Enter a complete URL in plain ASCII, such as https://erp.example/hook.")
    if parts.username is not None:
        raise Refused("Remove the user name and password. The signature identifies the sender.")
    # A host name, unlike an IP address, raises a ValueError here.
    with suppress(ValueError):
        _refuse_unless_allowed(parts.hostname or "")
    return parts


def _unwrap_ipv4(address: IPv4Address | IPv6Address) -> IPv4Address | IPv6Address:
    if isinstance(address, IPv6Address):
        if any(address in network for network in _IPV4_IN_IPV6_NETWORKS):
            return IPv4Address(address.packed[-4:])
        return address.sixtofour or address
    return address


def _refuse_unless_allowed(ip_text: str) -> None:
    address = _unwrap_ipv4(ip_address(ip_text))
    is_special = address.is_multicast or address.is_reserved
    is_public = address.is_global and not (is_special or getattr(address, "is_site_local", False))
    if not (is_public or any(address in network for network in settings.WEBHOOK_NETWORKS)):
        raise Refused(
            "That is not a public address. Only the server's operator can allow a private one."
        )


def resolve(host: str, port: int) -> list[str]:
    """Return the host's IP addresses."""
    entries = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    return [str(socket_address[0]) for *_, socket_address in entries]


def _connect(host: str, port: int) -> socket.socket:
    """Connect to an IP address that was checked, so that DNS cannot change it after the check."""
    addresses = resolve(host, port)
    for address in addresses:
        _refuse_unless_allowed(address)
    # A name may have an address of each family, and only one that answers.
    for address in addresses[:-1][:2]:
        with suppress(OSError):
            return socket.create_connection((address, port), SECONDS / 3)
    return socket.create_connection((addresses[-1], port), SECONDS)


@contextmanager
def _time_limit(tcp_socket: socket.socket) -> Iterator[None]:
    """Shut the socket down if the block is still running after `SECONDS`."""
    # The timer needs a copy, because TLS takes over the original socket.
    with tcp_socket.dup() as copy:

        def shut_down() -> None:
            with suppress(OSError):
                copy.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(SECONDS, shut_down)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()


def post(url: str, body: bytes, headers: Mapping[str, str]) -> int:
    """Post the body and return the status code. Use no proxy, follow no redirect, read no body."""
    parts = parse_url(url)
    host = parts.hostname or ""
    is_tls = parts.scheme == "https"
    default_port = 443 if is_tls else 80
    path = parts.path or "/"
    if parts.query:
        path += f"?{parts.query}"
    connection = http.client.HTTPConnection(parts.netloc)
    try:
        with (
            _connect(host, parts.port or default_port) as tcp_socket,
            _time_limit(tcp_socket),
        ):
            _refuse_unless_allowed(tcp_socket.getpeername()[0])
            connection.sock = tcp_socket
            if is_tls:
                connection.sock = ssl.create_default_context().wrap_socket(
                    tcp_socket, server_hostname=host
                )
            connection.request("POST", path, body, {**headers, "Host": parts.netloc})
            with connection.getresponse() as response:
                return response.status
    except OSError as error:
        reason = error.strerror or "the connection timed out or closed"
        raise Refused(f"No answer: {reason}.") from None
    except http.client.HTTPException:
        raise Refused("The answer was not HTTP.") from None
    finally:
        connection.close()
