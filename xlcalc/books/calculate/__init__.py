"""The values of a workbook's formulas, without a spreadsheet program."""
