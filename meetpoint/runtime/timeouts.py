"""How long Meetpoint waits for the servers that it depends on, in seconds."""

BROKER_OPTIONS = {"socket_connect_timeout": 3}
DATABASE_OPTIONS: dict[str, int] = {}
MAIL_SECONDS = 30
