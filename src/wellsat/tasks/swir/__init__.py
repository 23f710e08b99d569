"""What is learnt from core and NMR: irreducible water saturation and rock classes."""
