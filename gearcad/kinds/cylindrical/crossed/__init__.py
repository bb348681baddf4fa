"""Two helical gears on crossed axes. They touch at a point, and slide along their teeth."""
