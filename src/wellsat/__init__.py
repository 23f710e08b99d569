"""Water saturation, fluid layers and contacts from well logs and core."""

__version__ = "0.1.0"
