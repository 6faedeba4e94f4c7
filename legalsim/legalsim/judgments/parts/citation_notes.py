"""What a citation adds, in brackets, for a passage that is not the court's own words."""

from legalsim.judgments.parts.judgment import Voice

CITATION_NOTES = {
    Voice.DISSENT: "dissenting",
    Voice.CONCURRENCE: "separate opinion",
    Voice.COUNSEL: "counsel's submission",
    Voice.LOWER_COURT: "the lower court's view",
    Voice.QUOTATION: "quoted by the court",
    Voice.SYLLABUS: "syllabus",
}
