"""Builds the Dockerfile with buildah, on a stand-in for its base that needs no image registry."""

import ast
import re
import shutil
import ssl
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).parents[3]
BASE = "localhost/stand-in"
IMAGE = "localhost/meetpoint"
PIP_SETTINGS = ("index-url", "extra-index-url", "trusted-host", "proxy", "default-timeout")
APT_SETTINGS = ("Acquire::http::", "Acquire::https::", "Acquire::Check-")


def output_of(*command):
    return subprocess.check_output(command, text=True).strip()


def buildah(folder):
    """Returns the start of a buildah command that keeps all of its state in the folder."""
    return [
        "buildah",
        f"--root={folder}/storage",
        f"--runroot={folder}/run",
        "--storage-driver=overlay",
    ]


def debian_mirror():
    found = output_of(
        "apt-get", "indextargets", "--format", "$(REPO_URI)", "Origin: Debian", "Label: Debian"
    )
    if not found:
        sys.exit("apt knows of no Debian mirror. On a Debian host, run: apt-get update")
    return found.splitlines()[0]


def apt_settings():
    lines = output_of("apt-config", "dump").splitlines()
    return [line for line in lines if line.startswith(APT_SETTINGS)]


def pip_settings():
    settings = {}
    lines = output_of(sys.executable, "-m", "pip", "config", "list").splitlines()
    # The environment's settings come last, so that they win as they do in pip.
    for line in sorted(lines, key=lambda line: line.startswith(":env:")):
        key, _, value = line.partition("=")
        settings[key.rpartition(".")[2]] = ast.literal_eval(value)
    return settings


def copy_mirror_settings(root):
    settings = pip_settings()
    lines = ["[global]"]
    for name in PIP_SETTINGS:
        # The host's own folders of packages are not there inside the build.
        values = [each for each in settings.get(name, "").split() if not each.startswith("file:")]
        if values:
            lines.append(f"{name} = {' '.join(values)}")
    if certificates := settings.get("cert") or ssl.get_default_verify_paths().cafile:
        shutil.copyfile(certificates, root / "etc/ssl/certs/ca-certificates.crt")
        lines.append("cert = /etc/ssl/certs/ca-certificates.crt")
    (root / "etc/pip.conf").write_text("\n".join(lines) + "\n")


def make_base(folder):
    """Like the real base, it is a minimal Debian with `python` and `pip`, and has no compiler."""
    release = re.search(r"^FROM \S+-(\w+)$", (PROJECT / "Dockerfile").read_text(), re.M)[1]
    container = output_of(*buildah(folder), "from", "scratch")
    root = Path(output_of(*buildah(folder), "mount", container))
    bootstrap = [
        "mmdebstrap",
        "--quiet",
        "--variant=minbase",
        "--include=ca-certificates,netbase,tzdata,python3-venv",
        '--customize-hook=chroot "$1" python3 -m venv /usr/local',
    ]
    bootstrap += [f"--aptopt={line}" for line in apt_settings()]
    subprocess.run([*bootstrap, release, root, debian_mirror()], check=True)
    copy_mirror_settings(root)
    path = "PATH=/usr/local/bin:/usr/local/sbin:/usr/sbin:/usr/bin:/sbin:/bin"
    output_of(*buildah(folder), "config", "--env", path, "--env", "LANG=C.UTF-8", container)
    output_of(*buildah(folder), "commit", "--quiet", "--rm", container, BASE)


def build_image(folder):
    options = ["--isolation=chroot", "--pull-never", f"--from={BASE}", f"--tag={IMAGE}"]
    subprocess.run([*buildah(folder), "build", *options, PROJECT], check=True)


if __name__ == "__main__":
    make_base(Path(sys.argv[1]))
    build_image(Path(sys.argv[1]))
