"""The HTML pages. Each is a list of sections of blocks, which the templates lay out."""
