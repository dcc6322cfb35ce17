"""Learning by doing: practice, worksheets, and checking a student's own parser."""
