"""Views of a result: terminal, JSON, workbook and documents. They know no regime."""
