"""Loading a table through the forms and services that the pages use."""
