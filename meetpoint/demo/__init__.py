"""The demo: fictional carriers, which are set up and billed by the real code."""
