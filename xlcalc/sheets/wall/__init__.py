"""The wall calculation as a sheet, section by section. The wall templates share it."""
