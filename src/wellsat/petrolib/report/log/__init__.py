"""The interpreted log: what it shows, and its two renderings, for the browser and for paper."""
