"""Ireland, life finite reinsurance: the Augmented Solvency Model, contract classification and the annual return."""
