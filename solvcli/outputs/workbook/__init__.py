"""return.xlsx: every sheet is planned first, so that each formula knows where its operands stand, and then written."""
