"""Takes a new installation from nothing to a paid invoice, over HTTP alone.

    meetpoint serve      # prints "Begin at LINK"
    python first_invoice.py LINK owner@carrier.example

It needs httpx, and asks for the password that the owner will sign in with.
"""

import getpass
import sys
import time
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import httpx

HERE = Path(__file__).parent


class Api:
    def __init__(self, site: str) -> None:
        self.http = httpx.Client(base_url=f"{site}/api/v1/", timeout=120, trust_env=False)

    def get(self, path: str) -> Any:
        return self._answer(self.http.get(path))

    def post(self, path: str, **request: Any) -> Any:
        # With the key, a request whose answer was lost can safely be sent again.
        headers = {"Idempotency-Key": str(uuid.uuid4())}
        try:
            return self._answer(self.http.post(path, headers=headers, **request))
        except httpx.TransportError:
            return self._answer(self.http.post(path, headers=headers, **request))

    def wait(self, url: str, until: Callable[[Any], object]) -> Any:
        for _ in range(600):
            if until(record := self.get(url)):
                return record
            time.sleep(0.25)
        sys.exit(f"Gave up waiting for {url}. Is a worker running?")

    def finished(self, record: Any) -> Any:
        """Return the record once its job has ended."""
        job = self.wait(record["job"]["url"], lambda job: job["finished_at"])
        return sys.exit(job["error"]) if job["error"] else self.get(record["url"])

    def _answer(self, response: httpx.Response) -> Any:
        if response.is_error:
            sys.exit(f"{response.url}: {response.json()['error']['message']}")
        return response.json()


def set_up(api: Api, secret: str, email: str, password: str) -> None:
    carrier = {"slug": "example", "name": "Example Telephone", "ocn": "9901"}
    carrier["remit_to"] = "PO Box 1, Ogallala, NE 69153"
    first = {"secret": secret, "email": email, "password": password, "carrier": carrier}
    token = api.post("first-run/", json=first)["token"]["secret"]
    api.http.headers["Authorization"] = f"Bearer {token}"

    for template in ("mobius-ne", "interstate-example"):
        api.post("tariffs/", json={"template": template})
    office = {"clli": "EXMPNE01DS0", "state": "NE", "time_zone": "America/Chicago"}
    api.post(
        "end-offices/", json=office | {"v": 7040, "h": 5470, "tandem_v": 6995, "tandem_h": 5325}
    )
    account = {"ban": "NE1001", "name": "Example Longline Corporation", "state": "NE"}
    api.post("accounts/", json=account | {"cics": ["9701"]})


def bill(api: Api) -> Any:
    calls = {"file": ("2026-09.csv", (HERE / "calls" / "2026-09.csv").read_bytes())}
    print(api.finished(api.post("call-files/", files=calls))["accepted"], "calls accepted")

    run = api.finished(api.post("bill-runs/", json={"period": "2026-09"}))
    for warning in run["warnings"]:
        print("Warning:", warning)
    api.finished(api.post(f"{run['url']}issue/", json={"reviewed": run["review_mark"]}))

    (invoice,) = api.get("invoices/?period=2026-09")["results"]
    invoice = api.wait(invoice["url"], lambda invoice: invoice["pdf"])
    Path(f"{invoice['number']}.pdf").write_bytes(api.http.get(invoice["pdf"]).content)
    return invoice


def pay(api: Api, invoice: Any) -> None:
    check = {"reference": "1001", "received_on": invoice["bill_date"], "amount": invoice["total"]}
    api.post("payments/", json=check | {"invoice": invoice["number"]})
    unpaid = api.get(invoice["url"])["open_amount"]
    print(f"Invoice {invoice['number']} came to ${invoice['total']}, and ${unpaid} is unpaid")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    site, _, secret = sys.argv[1].rstrip("/").rpartition("/first-run/")
    password = getpass.getpass() if sys.stdin.isatty() else input()
    api = Api(site)
    set_up(api, secret, sys.argv[2], password)
    pay(api, bill(api))
