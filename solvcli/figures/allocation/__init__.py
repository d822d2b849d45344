"""Capital allocation: each amount's Euler share of the requirement, read off the graph of formulas.

allocate the way in
graph    which formulas carry money, and to what power
slopes   how a formula's value moves with each of its operands
sweep    takes a share down through the graph
risks    the shares by risk
rows     the shares by line, counterparty and holding
shares   the result, and its plain data
layout   its part of the return
"""
