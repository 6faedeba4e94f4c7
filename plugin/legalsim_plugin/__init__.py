"""Precedent search over a built collection. Start with `legalsim_plugin.library.Library`."""
