"""Fluid identification: layers and contacts, their uncertainty, and their check against well tests."""
