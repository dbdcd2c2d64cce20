"""The Django project of Meetpoint, a carrier access billing system."""
