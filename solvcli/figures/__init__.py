"""The graph of figures. A formula is written once, and is then evaluated, printed and written for Excel.

expr        formulas and their operators
functions   the functions of a formula: lower_of, when, ...
columns     the columns that a formula can refer to
rows        workings: a formula for every row of a table, in visible steps
factors     a ruleset's numbers, tables and correlations inside formulas
correlation aggregation by a correlation matrix
calculation what a regime writes its figures, checks and readings into
edits       which edits to the workbook need a new run
allocation  a requirement shared among its causes
layout      how a regime wants them shown
result      the finished graph
spelling    a formula as words
trace       what a figure rests on, as data
"""
