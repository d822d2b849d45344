"""The five disclosures of section 6.2."""
