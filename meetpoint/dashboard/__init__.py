"""The home pages of staff and customers, the search box, and their API."""
