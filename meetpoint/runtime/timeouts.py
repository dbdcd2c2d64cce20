"""How long Meetpoint waits for the servers that it depends on, in seconds.

The bucket's limits are in `common.files.bucket`, and those of webhooks in `common.outbound`.
"""

BROKER_OPTIONS = {
    "socket_connect_timeout": 3,
    "socket_timeout": 3,
    "socket_keepalive": True,
    # A process that queues a job tries only once, because the periodic sweep queues lost jobs
    # again. Workers and the scheduler have their own setting, and keep trying.
    "max_retries": 0,
}
# There is no limit on a statement, because an import, a backup or a wait for a lock may be long.
# The keepalive options end a connection about a minute after the server stops answering.
DATABASE_OPTIONS = {
    "connect_timeout": 3,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
    "tcp_user_timeout": 60_000,  # milliseconds
}
MAIL_SECONDS = 30
