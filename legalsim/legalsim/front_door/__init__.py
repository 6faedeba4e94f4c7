"""The names from the packages above that `legalsim` offers at its top. Nothing else imports these modules."""
