"""Ten people at once, each opening the main pages and API lists of a served installation."""

import re
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from random import Random
from statistics import median, quantiles

import httpx

PEOPLE, PASSWORD = 10, "only for the benchmark"
PAGES = ("", "invoices/", "accounts/", "bill-runs/", "payments/", "call-files/", "balances/")
LISTS = ("invoice-summaries/", "accounts/", "payments/", "call-files/", "ledger-entries/")


def join(invitation: str) -> httpx.Cookies:
    with httpx.Client(trust_env=False, timeout=60) as browser:
        browser.get(invitation)
        form = {"password": PASSWORD, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        browser.post(invitation, data=form)
        return browser.cookies


def visit(
    site: str, cookies: httpx.Cookies, token: str, *, pause: float, rounds: int
) -> dict[str, list[float]]:
    """Milliseconds by address. Each person waits `pause` seconds between pages, on average."""

    def browser() -> httpx.Client:
        headers = {"Authorization": f"Bearer {token}"}
        return httpx.Client(
            base_url=site, cookies=cookies, headers=headers, trust_env=False, timeout=60
        )

    paths = [*(f"/c/bench/{each}" for each in PAGES), *(f"/api/v1/{each}" for each in LISTS)]
    with browser() as first:
        for kind in ("invoices", "accounts", "bill-runs"):
            paths += re.findall(rf"/c/bench/{kind}/\d+/", first.get(f"/c/bench/{kind}/").text)[:1]
        # So that each web process has read its templates, as one that has been up a while has.
        for path in paths * 4:
            httpx.get(
                site + path, cookies=cookies, headers=first.headers, trust_env=False, timeout=60
            )
    times: dict[str, list[float]] = defaultdict(list)

    def person(number: int) -> None:
        random = Random(number)
        with browser() as own:
            for path in random.sample(paths * rounds, len(paths) * rounds):
                time.sleep(random.uniform(0, 2 * pause))
                started = time.perf_counter()
                own.get(path).raise_for_status()
                times[re.sub(r"/\d+/", "/ID/", path)].append(1000 * (time.perf_counter() - started))

    with ThreadPoolExecutor(PEOPLE) as pool:
        list(pool.map(person, range(PEOPLE)))
    return dict(sorted(times.items()))


def figures(times: list[float]) -> str:
    return f"{median(times):.0f} | {quantiles(times, n=20, method='inclusive')[-1]:.0f}"
