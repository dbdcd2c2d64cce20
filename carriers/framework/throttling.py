from typing import Any

from django.conf import settings
from django.db import connection
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from carriers.models import ApiToken

# This is one statement, so that no request is missed across processes. DRF's own throttles read a
# cache and then write it. A count lost in a crash does no harm, so nothing waits for the disk.
_COUNT_REQUEST_SQL = """
    INSERT INTO carriers_tokenuse AS used (token_id, minute, requests)
    SELECT digest, %s, 1 FROM knox_authtoken WHERE digest = %s FOR KEY SHARE
    ON CONFLICT (token_id) DO UPDATE SET minute = greatest(used.minute, excluded.minute),
        requests = CASE WHEN used.minute < excluded.minute THEN 1 ELSE used.requests + 1 END
    RETURNING requests, set_config('synchronous_commit', 'off', true)
"""


class TokenThrottle(BaseThrottle):
    """Limits the number of requests that one API token can make in a minute."""

    def allow_request(self, request: Request, view: Any) -> bool:
        if not isinstance(request.auth, ApiToken):
            return True
        minute = timezone.now().replace(second=0, microsecond=0)
        with connection.cursor() as cursor:
            cursor.execute(_COUNT_REQUEST_SQL, [minute, request.auth.token_id])
            row = cursor.fetchone()
        # There is no row if the token was revoked a moment ago.
        return row is None or row[0] <= settings.API_REQUESTS_A_MINUTE

    def wait(self) -> float:
        return 60 - timezone.now().second
