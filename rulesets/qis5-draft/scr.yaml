intangible:
  rule: Slide, SCR Other
  value: 80%

correlations: {status: borrowed, rule: "eu-2015, Directive 2009/138, Annex IV"}
