"""The United States. Only `signs` can be imported without the extra `us`."""
