"""The science and the file formats. Imports no Prefect and knows nothing of field files."""
