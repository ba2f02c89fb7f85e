"""The editions of the add-in, all generated from the cell functions' declarations, and their installation."""
