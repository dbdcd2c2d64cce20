from django.apps import AppConfig


class FactorReportsConfig(AppConfig):
    name = "factor_reports"
    # The tables and the recorded migrations are named after the label.
    label = "reporting"
