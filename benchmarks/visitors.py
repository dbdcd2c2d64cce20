"""Simulates ten people at once, each opening the main pages and API lists of a server."""

import re
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from random import Random
from statistics import median, quantiles

import httpx

PEOPLE = 10
PASSWORD = "only for the benchmark"
PAGES = ("", "invoices/", "accounts/", "bill-runs/", "payments/", "call-files/", "balances/")
API_LISTS = (
    "invoice-summaries/",
    "accounts/",
    "bill-runs/",
    "payments/",
    "call-files/",
    "receivables/",
    "ledger-entries/",
    "invoices/",
)
# Each of these reads a month's calls or a year's invoice lines, and is timed by itself.
HEAVY_PAGES = (
    "/c/bench/reconciliation/",
    "/c/bench/calls/",
    "/c/bench/analysis/revenue/",
    "/c/bench/analysis/assurance/",
)


def accept_invitation(invitation: str) -> httpx.Cookies:
    """Choose a password at the invitation's URL, and return the new session's cookies."""
    with httpx.Client(trust_env=False, timeout=60) as browser:
        browser.get(invitation)
        form = {"password": PASSWORD, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        browser.post(invitation, data=form)
        return browser.cookies


def _open_client(site: str, cookies: httpx.Cookies, token: str) -> httpx.Client:
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(
        base_url=site, cookies=cookies, headers=headers, trust_env=False, timeout=60
    )


def _time_request(browser: httpx.Client, path: str) -> float:
    """Return the milliseconds that the request takes."""
    started = time.perf_counter()
    browser.get(path).raise_for_status()
    return 1000 * (time.perf_counter() - started)


def time_heavy_pages(site: str, cookies: httpx.Cookies, token: str) -> dict[str, float]:
    """Return the median milliseconds of each heavy page, with nobody else on the server."""
    with _open_client(site, cookies, token) as client:
        return {path: median(_time_request(client, path) for _ in range(3)) for path in HEAVY_PAGES}


def time_concurrent_visits(
    site: str, cookies: httpx.Cookies, token: str, *, pause: float, rounds: int
) -> dict[str, list[float]]:
    """Return the milliseconds by path, with an average of `pause` seconds between pages."""
    open_client = partial(_open_client, site, cookies, token)
    paths = [f"/c/bench/{page}" for page in PAGES]
    paths += [f"/api/v1/{api_list}" for api_list in API_LISTS]
    with open_client() as client:
        for kind in ("invoices", "accounts", "bill-runs"):
            list_page = client.get(f"/c/bench/{kind}/").text
            paths += re.findall(rf"/c/bench/{kind}/\d+/", list_page)[:1]
        # These requests warm up the web processes, so that each has loaded its templates.
        for path in paths * 4:
            client.get(path)
    times: dict[str, list[float]] = defaultdict(list)

    def browse(number: int) -> None:
        random = Random(number)
        with open_client() as client:
            for path in random.sample(paths * rounds, len(paths) * rounds):
                time.sleep(random.uniform(0, 2 * pause))
                times[re.sub(r"/\d+/", "/ID/", path)].append(_time_request(client, path))

    with ThreadPoolExecutor(PEOPLE) as pool:
        list(pool.map(browse, range(PEOPLE)))
    return dict(sorted(times.items()))


def summarize(times: list[float]) -> str:
    """Return the median and the 95th percentile, as two cells of a Markdown table."""
    return f"{median(times):.0f} | {quantiles(times, n=20, method='inclusive')[-1]:.0f}"
