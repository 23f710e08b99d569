"""Reading and writing the files of the trade. Units are converted here, once."""
