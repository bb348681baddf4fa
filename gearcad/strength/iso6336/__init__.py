"""Pitting and breakage of cylindrical gears by the formulas of ISO 6336:2019. N, mm and MPa."""
