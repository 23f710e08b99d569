"""The steps of the interpretation, a package each; graph.py has their order.

A stage declares what it reads and gives, calls petrolib, and words its QC messages.
"""
