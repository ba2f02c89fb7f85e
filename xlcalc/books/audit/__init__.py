"""Whether a workbook that someone sent can be trusted."""
