from carriers.jobs.services import JobContext, job_kind


@job_kind("import_tariff", queue="files")
def import_tariff(work: JobContext, *, import_id: int) -> None:
    from tariffs.services import imports  # Every command loads this module, and few need that one.

    imports.run_import(work, import_id=import_id)
