import os
from importlib import import_module

# A developer's own installation must never be reached from a test.
for name in list(os.environ):
    if name.startswith("MEETPOINT_") or name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL"):
        del os.environ[name]

globals().update(
    {k: v for k, v in vars(import_module("meetpoint.settings")).items() if k.isupper()}
)

SECRET_KEY = "only for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# The route tests send thousands with one token, and from one address.
API_REQUESTS_A_MINUTE = PUBLIC_PAGES_A_MINUTE = PUBLIC_PDFS_A_MINUTE = 10**6
# Otherwise each test client indexes every static file.
WHITENOISE_AUTOREFRESH = True
