"""Opening a workbook that someone sent, and finding its template and inputs in it."""
