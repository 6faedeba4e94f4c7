"""Measuring a collection against labels. Nothing here feeds a build."""
