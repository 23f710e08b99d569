"""Drafts a field file from what a folder holds."""
