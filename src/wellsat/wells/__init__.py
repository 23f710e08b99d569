"""Which files, table rows, dates and settings belong to which well."""
