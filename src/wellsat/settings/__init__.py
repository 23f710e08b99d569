"""The field file: one module per section."""
