"""The market risk module. Each risk is first laid out as scenarios, and charged once those are valued."""
