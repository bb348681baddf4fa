"""What a grade asks of a part beyond its shape: limits, fits, roughness and runout."""
