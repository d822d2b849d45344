"""The balance sheet rolled forward over a business plan, and the draft of the assessment."""
