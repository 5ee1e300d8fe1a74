"""The review clauses: their checklist, its workbook, and the verdicts on what a person entered."""
