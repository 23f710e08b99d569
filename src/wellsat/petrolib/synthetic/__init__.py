"""Seeded synthetic fields, written as a user's files would be, with the truth beside them."""

from wellsat.petrolib.synthetic.field import write_field
from wellsat.petrolib.synthetic.rocks import ROCKS

__all__ = ["ROCKS", "write_field"]
