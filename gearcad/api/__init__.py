"""The functions and results of the public API, which `gearcad.public` lists."""
