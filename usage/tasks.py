from carriers.services.jobs import job_kind
from usage.services.importing import import_file

job_kind("import_usage")(import_file)
