"""Helpers that print warnings and JSON, and run a job with a progress bar."""

import json
import sys

from carriers.jobs import services as jobs
from carriers.models import Carrier, Job

ACTOR = "command line"


def warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)


def print_json(document: object) -> None:
    print(json.dumps(document, indent=1))


def run_job(carrier: Carrier, job: Job | None, *, wait: bool = True) -> str:
    """Run the job here, showing its progress on a terminal. Return its error, or "" if none."""
    if job is None:
        return ""
    if not sys.stderr.isatty():
        finished_job = jobs.run(carrier=carrier, job_id=job.pk, wait=wait)
        return finished_job.error if finished_job else ""

    # Rich is slow to import, and only a terminal needs it.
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
        finished_job = jobs.run(
            carrier=carrier,
            job_id=job.pk,
            wait=wait,
            listener=lambda step, percent: bar.update(
                task, description=f"{job.title}: {step}", completed=percent, refresh=True
            ),
        )
    return finished_job.error if finished_job else ""
