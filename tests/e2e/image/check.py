"""`make image-check`: builds the image, and follows docs/docker.md in it."""

import os
import signal
import subprocess
import sys
import tempfile

# Every process and mount made inside these namespaces ends with them, however a stage ends.
UNSHARE = ["unshare", "--mount", "--pid", "--mount-proc", "--kill-child"]


def main():
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory(prefix="meetpoint-image-") as folder:
        environment = {**os.environ, "TMPDIR": folder}
        build = [*UNSHARE, sys.executable, "-m", "tests.e2e.image.build", folder]
        # Its network has only loopback, so the compose file's own ports and addresses are safe.
        use = [*UNSHARE, "--net", sys.executable, "-m", "tests.e2e.image.procedure", folder]
        for stage in (build, use):
            if subprocess.run(stage, env=environment).returncode:
                sys.exit("The image check failed.")
    print("The image check passed.")


if __name__ == "__main__":
    main()
