from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection


def at_once(work, items):
    """Call `work(item)` for every item at once, each on its own database connection."""
    start = Barrier(len(items))

    def run(item):
        try:
            connection.ensure_connection()
            start.wait()
            return work(item)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(items)) as pool:
        return list(pool.map(run, items))
