"""Best estimate cash flows alone, under no regime."""
