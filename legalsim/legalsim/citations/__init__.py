"""Citations as a text gives them. What they mean is for `legalsim.linking`."""
