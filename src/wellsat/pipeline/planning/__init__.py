"""From a field file to its records: which logs, table rows and settings belong to which well."""
