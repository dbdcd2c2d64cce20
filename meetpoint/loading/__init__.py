"""Sets up a carrier from files, through the same forms and services as the browser."""
