"""Floors in spreadsheets: CSV, TSV, XLSX and the clipboard."""
