erd_threshold:
  label: ERD above which risk is transferred
  rule: Article, Risk Transfer Measures
  value: 1%
ten_ten_probability:
  label: 10-10 rule, least probability
  rule: Article, Risk Transfer Measures
  value: 10%
ten_ten_loss:
  label: 10-10 rule, least loss over premium
  rule: Article, Risk Transfer Measures
  value: 10%
standard_errors:
  label: Standard errors within which a test is too close to call
  rule: Our method, and no part of the article
  value: 2
