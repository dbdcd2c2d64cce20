"""A gunicorn worker that takes quick requests one at a time, in the order they came.

Python runs one thread at a time, so a worker that takes all it can only makes each request late,
and the longest by far the latest. Left in the socket's queue, they go to whichever worker is free
first. The threads are there so that a slow request, or an upload, holds up nobody.
"""

import socket
import sys
import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

# A request that has had this long no longer keeps the next one waiting.
TURN_SECONDS = 0.1


class InTurn(ThreadWorker):
    latest: Any = None
    turn_ends = 0.0

    def run(self) -> None:
        if sys.platform == "linux":
            # A browser opens connections ahead of need, and those must not take turns.
            for listener in self.sockets:
                listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 30)
        super().run()

    def enqueue_req(self, conn: Any) -> None:
        self.latest, self.turn_ends = conn, time.monotonic() + TURN_SECONDS
        super().enqueue_req(conn)

    def finish_request(self, conn: Any, fs: Any) -> None:
        if conn is self.latest:
            self.latest, self.turn_ends = None, 0.0
        super().finish_request(conn, fs)

    def wait_for_and_dispatch_events(self, timeout: float) -> None:
        if (left := self.turn_ends - time.monotonic()) > 0:
            # The loop that calls this turns it on again.
            self.set_accept_enabled(False)
            timeout = min(timeout, left)
        super().wait_for_and_dispatch_events(timeout)
