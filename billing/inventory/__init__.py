"""The inventory holds the circuits and trunks that customers have in service, and their outages."""
