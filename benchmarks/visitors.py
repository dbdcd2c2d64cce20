"""Ten people at once, each opening the main pages and API lists of a served installation."""

import re
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from random import Random
from statistics import median, quantiles

import httpx

PEOPLE, PASSWORD = 10, "only for the benchmark"
PAGES = ("", "invoices/", "accounts/", "bill-runs/", "payments/", "call-files/", "balances/")
LISTS = (
    *("invoice-summaries/", "accounts/", "bill-runs/", "payments/", "call-files/", "receivables/"),
    *("ledger-entries/", "invoices/"),
)
# Each of these reads a month's calls or a year's invoice lines, and is timed by itself.
HEAVY = (
    *("/c/bench/reconciliation/", "/c/bench/calls/"),
    *("/c/bench/analysis/revenue/", "/c/bench/analysis/assurance/"),
)


def join(invitation: str) -> httpx.Cookies:
    with httpx.Client(trust_env=False, timeout=60) as browser:
        browser.get(invitation)
        form = {"password": PASSWORD, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        browser.post(invitation, data=form)
        return browser.cookies


def _browser(site: str, cookies: httpx.Cookies, token: str) -> httpx.Client:
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(
        base_url=site, cookies=cookies, headers=headers, trust_env=False, timeout=60
    )


def _milliseconds(browser: httpx.Client, path: str) -> float:
    started = time.perf_counter()
    browser.get(path).raise_for_status()
    return 1000 * (time.perf_counter() - started)


def alone(site: str, cookies: httpx.Cookies, token: str) -> dict[str, float]:
    with _browser(site, cookies, token) as one:
        return {path: median(_milliseconds(one, path) for _ in range(3)) for path in HEAVY}


def visit(
    site: str, cookies: httpx.Cookies, token: str, *, pause: float, rounds: int
) -> dict[str, list[float]]:
    """Milliseconds by address. Each person waits `pause` seconds between pages, on average."""

    browser = partial(_browser, site, cookies, token)
    paths = [*(f"/c/bench/{each}" for each in PAGES), *(f"/api/v1/{each}" for each in LISTS)]
    with browser() as first:
        for kind in ("invoices", "accounts", "bill-runs"):
            paths += re.findall(rf"/c/bench/{kind}/\d+/", first.get(f"/c/bench/{kind}/").text)[:1]
        # So that each web process has read its templates, as one that has been up a while has.
        for path in paths * 4:
            first.get(path)
    times: dict[str, list[float]] = defaultdict(list)

    def person(number: int) -> None:
        random = Random(number)
        with browser() as own:
            for path in random.sample(paths * rounds, len(paths) * rounds):
                time.sleep(random.uniform(0, 2 * pause))
                times[re.sub(r"/\d+/", "/ID/", path)].append(_milliseconds(own, path))

    with ThreadPoolExecutor(PEOPLE) as pool:
        list(pool.map(person, range(PEOPLE)))
    return dict(sorted(times.items()))


def figures(times: list[float]) -> str:
    return f"{median(times):.0f} | {quantiles(times, n=20, method='inclusive')[-1]:.0f}"
