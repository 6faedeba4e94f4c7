"""From a draft to ranked precedents."""
