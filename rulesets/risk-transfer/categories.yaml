first_year_tested:
  label: First year of inception that is not exempt (FAS 113)
  rule: Article, Exempt Contracts, 2
  value: 1992
first_year_attested:
  label: First year of inception that the attestation covers (SSAP 62)
  rule: Article, Exempt Contracts, 2
  value: 1994
usual_reinstatement_rate:
  label: Highest reinstatement rate that is not unusual
  rule: Our reading of Article, Not Reasonably Self-Evident Contracts ("high reinstatement premiums")
  value: 100%
