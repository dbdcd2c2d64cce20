"""Chunked and incomplete request bodies, sent through the real server."""

import shutil
import socket
from urllib.parse import urlsplit

import httpx
import pytest

from meetpoint.upload_limits import MAX_REQUEST_BYTES
from tests.support.installed import EXAMPLE, PATIENCE, Installed, copy_home

JSON = "application/json"
FORM = "application/x-www-form-urlencoded"
REFUND = "deposits/1/refund/"


@pytest.fixture(scope="module")
def clerk(tmp_path_factory, migrated_home):
    folder = tmp_path_factory.mktemp("bodies")
    installed = Installed(copy_home(migrated_home, folder / "home"))
    tables = shutil.copytree(EXAMPLE, folder / "tables")
    deposits = "reference,ban,received_on,amount\nD1,NE1001,2024-07-01,1000"
    (tables / "deposits.csv").write_text(deposits)
    installed.run("load", tables)
    with (
        installed.serving() as server,
        server.api(installed.run("token", "example", "--role", "clerk")) as api,
    ):
        yield api


def post_chunked(client, path, **body):
    request = client.build_request("POST", path, **body)
    content = request.read()
    chunks = (content[start : start + 4096] for start in range(0, len(content), 4096))
    headers = {"Content-Type": request.headers["Content-Type"]}
    response = client.post(path, content=chunks, headers=headers)
    assert "Content-Length" not in response.request.headers
    return response


def deposit_balance(clerk):
    return int(clerk.get("deposits/1/").json()["held"].removesuffix(".00"))


def raw_post_status(client, path, headers, body, *, hang_up=True):
    """Send the body exactly as given, even if it is malformed, and return the status code."""
    url = urlsplit(str(client.base_url.join(path)))
    lines = [f"POST {url.path} HTTP/1.1", f"Host: {url.netloc}"]
    lines += [f"{name}: {value}" for name, value in headers.items()]
    with socket.create_connection((url.hostname, url.port), timeout=PATIENCE) as connection:
        connection.sendall("\r\n".join([*lines, "", body]).encode())
        if hang_up:
            connection.shutdown(socket.SHUT_WR)
        with connection.makefile("rb") as response:
            return int(response.readline().split()[1])


@pytest.mark.parametrize("encoding", ["json", "data"])
def test_a_chunked_refund_refunds_only_its_amount(clerk, encoding):
    before = deposit_balance(clerk)
    assert post_chunked(clerk, REFUND, **{encoding: {"amount": "10.00"}}).status_code == 200
    assert deposit_balance(clerk) == before - 10


def test_a_chunked_upload_may_be_too_large_for_memory(clerk):
    row = f"1,2024-07-01,5,{'x' * 1000}\n"
    content = "reference,date,amount,memo\n" + row * 3000
    file = post_chunked(clerk, "bank-files/", files={"file": ("bank.csv", content)}).json()
    assert file["posted"] == 1
    assert clerk.get(f"{file['url']}original/").text == content


def test_a_page_reads_a_chunked_form(clerk):
    with httpx.Client(base_url=clerk.base_url.join("/"), trust_env=False, timeout=PATIENCE) as web:
        web.get("sign-in/")
        form = {"csrfmiddlewaretoken": web.cookies["csrftoken"], "login": "a@carrier.example"}
        page = post_chunked(web, "sign-in/", data=form)
    assert page.status_code == 200
    assert 'value="a@carrier.example"' in page.text


MULTIPART = '--b\r\nContent-Disposition: form-data; name="amount"\r\n\r\n1'


@pytest.mark.parametrize(
    ("content_type", "framing", "body"),
    [
        (JSON, {"Transfer-Encoding": "chunked"}, ""),
        (FORM, {"Transfer-Encoding": "chunked"}, "c\r\namount=1"),
        (FORM, {"Transfer-Encoding": "chunked"}, "8\r\namount=1\r\n"),
        (FORM, {"Transfer-Encoding": "chunked"}, "8\r\namount=1\r\nzz\r\n"),
        (FORM, {"Content-Length": 12}, ""),
        (FORM, {"Content-Length": 12}, "amount=1"),
        ("multipart/form-data; boundary=b", {"Content-Length": 99}, MULTIPART),
    ],
    ids=range(7),
)
def test_a_body_that_is_cut_short_is_refused(clerk, content_type, framing, body):
    before = deposit_balance(clerk)
    headers = {
        "Authorization": clerk.headers["Authorization"],
        "Content-Type": content_type,
        **framing,
    }
    assert raw_post_status(clerk, REFUND, headers, body) == 400
    assert deposit_balance(clerk) == before


def test_a_chunked_body_has_the_usual_limits(clerk):
    before = deposit_balance(clerk)
    assert (
        post_chunked(clerk, REFUND, json={"amount": "1", "x": "x" * (3 << 20)}).status_code == 400
    )
    megabytes = (bytes(1 << 20) for _ in range((MAX_REQUEST_BYTES >> 20) + 1))
    headers = {"Content-Type": "multipart/form-data; boundary=b"}
    response = clerk.post(REFUND, content=megabytes, headers=headers)
    assert response.status_code == 413
    assert response.json()["error"]["code"] == "too_large"
    assert deposit_balance(clerk) == before


@pytest.mark.parametrize("token", [{}, {"Authorization": "Bearer mp_wrong"}])
def test_the_api_refuses_a_bad_token_without_waiting_for_its_body(clerk, token):
    headers = {"Transfer-Encoding": "chunked", **token}
    assert raw_post_status(clerk, "call-files/", headers, "", hang_up=False) == 401


def test_an_anonymous_upload_is_refused_as_too_large(clerk):
    with httpx.Client(base_url=clerk.base_url.join("/"), trust_env=False, timeout=PATIENCE) as web:
        files = {"file": ("calls.csv", bytes(3 << 20))}
        assert post_chunked(web, "c/example/call-files/upload/", files=files).status_code == 413
