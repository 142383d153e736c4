"""A plan for people: its timeline, its workbook and its findings."""
