from analysis.services import exporting
from carriers.services.jobs import job_kind

job_kind("export_all", queue="files")(exporting.make)
