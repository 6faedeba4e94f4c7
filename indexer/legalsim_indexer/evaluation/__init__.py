"""Measure a collection against labels: a collection and label files go in, and a report of measures comes out.

`pairs.evaluate_pairs` compares similarity methods with experts' scores, `retrieval.evaluate_retrieval` measures
rankings against qrels, and `study` runs the paper's expert study. Nothing here feeds a build.
"""
