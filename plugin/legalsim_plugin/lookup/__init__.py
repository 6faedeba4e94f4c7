"""Temporary forwarders. Use `legalsim_plugin.authorities`."""
