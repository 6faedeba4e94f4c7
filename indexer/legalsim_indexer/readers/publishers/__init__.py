"""The files of CourtListener and of the Caselaw Access Project, in which one decision may lie in several records."""
