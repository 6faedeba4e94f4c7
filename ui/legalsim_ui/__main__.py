"""Runs the command line as `python -m legalsim_ui`."""

from legalsim_ui.cli.main import main

main()
