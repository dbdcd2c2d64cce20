"""An installation's data folder, its embedded servers and the processes that run it."""
