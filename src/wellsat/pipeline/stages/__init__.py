"""One module per stage: what it reads, what it gives, and the petrolib calls between."""
