"""The expense reserves of the Valuation Regulations Working Party (2010), and the Solvency I valuation around them."""
