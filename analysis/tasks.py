from analysis.services import exporting
from carriers.jobs.services import job_kind

job_kind("export_all", queue="files")(exporting.write_export)
