"""What the commands share: warnings, JSON, and running a job with its progress shown."""

import json
import sys

from carriers.jobs import services as jobs
from carriers.models import Carrier, Job

ACTOR = "command line"


def warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)


def print_json(document: object) -> None:
    print(json.dumps(document, indent=1))


def finish(carrier: Carrier, job: Job | None, *, wait: bool = True) -> str:
    """Run the job, showing its progress on a terminal. Returns its error, if it fails."""
    if job is None:
        return ""
    if not sys.stderr.isatty():
        done = jobs.run(carrier=carrier, job_id=job.pk, wait=wait)
        return done.error if done else ""

    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(job.title)
        done = jobs.run(
            carrier=carrier,
            job_id=job.pk,
            wait=wait,
            listener=lambda step, percent: bar.update(
                task, description=f"{job.title}: {step}", completed=percent, refresh=True
            ),
        )
    return done.error if done else ""
