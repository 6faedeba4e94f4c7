"""All that is known of one case, a pair, a provision or the whole collection."""
