# The headings and checklists of the ORSA and the OSCA, from the Insurance Business (Solvency) Rules 2015.
# Each key is a `topic` of the table `assessment`, and gives what is asked and its paragraph.
# A section that is `orsa_only` is not asked of an insurer that may limit itself to an OSCA (para 201).
sections:
  scope:
    title: Scope and timing
    rule: paras 198 to 202
    topics:
      business: [The business and its strategy, para 198]
      timing: ["When the assessment is made, and what would bring a new one forward", para 202]
  own_capital:
    title: Own solvency capital assessment
    rule: para 198(a)
    topics:
      own_capital: ["The insurer's own view of the capital that it needs, beside the PCR", para 198(a)]
  risks:
    title: Material risks
    rule: para 203
    topics:
      underwriting_risk: [Underwriting risk, para 203(a)]
      credit_risk: [Credit risk, para 203(b)]
      market_risk: [Market risk, para 203(c)]
      operational_risk: [Operational risk, para 203(d)]
      liquidity_risk: [Liquidity risk, para 203(e)]
      group_risk: [Risks of belonging to a group, para 203(f)]
  methods:
    title: Methods and assumptions
    rule: para 204
    topics:
      modelling_criteria: ["Confidence level, risk measure and time horizon", para 204(a)]
      risks_covered: [Risks covered, para 204(b)]
      measurement: [How they are measured, para 204(c)]
      assumptions: [Key assumptions, para 204(d)]
  management:
    title: Risk management and capital
    rule: paras 198(b), 205
    orsa_only: true
    topics:
      risk_management: [Assessment of risk management, para 198(b)]
      risk_and_resources: [How risk management bears on the resources needed and available, para 205(a)]
      resources_needed: [The resources that the risk tolerance and the business plan call for, para 205(b)]
      management_actions: [Actions taken in the light of this assessment, para 205(c)]
  continuity:
    title: Future capital and continuity
    rule: paras 198(c), 205, 206
    orsa_only: true
    topics:
      capital_quality: [Quality and adequacy of capital resources for future requirements, para 205(d)]
      continuity: [Ability to continue in business over the planning horizon, "paras 205(e), 206"]

checklists:
  framework:
    title: Risk management framework
    rule: paras 194 to 197
    topics:
      framework: ["A framework is kept that suits the nature, scale and complexity of the business", para 194]
      framework_risks: [It identifies and quantifies material risks over a wide range of outcomes, para 195(a)]
      framework_policy: [It includes a risk management policy, para 195(b)]
      framework_documents: [It is accurately documented, para 195(c)]
      framework_responsive: [It responds when the risk profile changes, "para 195, second (c)"]
      framework_feedback: [It has a feedback loop that brings timely action, para 195(d)]
      risk_tolerance: ["A risk tolerance statement sets levels and limits, in numbers and in words", para 196]
      policy_risks: ["The policy says how each material risk is managed, in strategy and day to day", para 197(a)]
      policy_capital: ["It relates tolerance limits, regulatory and economic capital, and monitoring", para 197(b)]
      policy_underwriting: [It has an explicit policy on underwriting risk, para 197(c)(i)]
      policy_investment: [It has an explicit policy on investment, para 197(c)(ii)]
      policy_matching: [It has an explicit policy on asset-liability management, para 197(c)(iii)]
  investment:
    title: Investment
    rule: Part 7
    topics:
      investment_security: [The portfolio is secure enough, para 187(a)]
      investment_liquidity: [Policyholders and creditors can be paid on time, para 187(b)]
      investment_location: [Assets are held where they are available, para 187(c)]
      investment_diversity: [Assets are diversified enough, para 187(d)]
      investment_matching: [The timing and amount of asset and liability cash flows have been compared, para 188(a)]
      investment_guarantees: [Guarantees and options in the policies are allowed for, para 188(b)]
      investment_currency: [The currencies of assets and liabilities have been compared, para 188(c)]
      investment_conflicts: [Conflicts of interest are managed, para 188(d)]
      investment_with_profits: [With-profits assets suit what policyholders may reasonably expect, para 188(e)]
      investment_group: [Investments serve the insurer and are free of undue group influence, para 188(f)]
      investment_transparency: ["Investments, funds included, are transparent and their risks manageable", para 189(a)]
      investment_understanding: [Risks are understood before an investment is made, para 189(b)]
      investment_look_through: ["Funds are looked through, or their risk is assessed another way", para 189(c)]
      investment_policy: [An investment policy sets out the activity and how it meets paras 187 to 189, para 190]
      investment_complex: [It has procedures for complex and less regulated investments, para 190]
      investment_consent: [Other derivatives and encumbered assets have the Commission's written consent, para 191]
      investment_derivatives: [Exchange traded derivatives are unleveraged and for a permitted purpose, para 192]
      investment_forwards: [Currency forwards are hedges and are with a recognised bank, para 193]
  model:
    title: Internal model
    rule: Part 5
    topics:
      model_approval: [The Commission approved the model in writing before its use, para 115]
      model_scope: [It sets neither the MCR nor capital resources, para 118]
      model_validation: [It has been independently validated, paras 123 to 125]
      model_risk_position: [It addresses the insurer's whole risk position, para 126]
      model_theory: ["Its structure, parameters and methods are shown to be sound", para 127]
      model_analysis: ["Fit, backtests, sensitivities, convergence and benchmarks have been examined", para 128]
      model_techniques: [Its technique suits the business and its results can be reproduced, paras 130 to 132]
      model_aggregation: ["Diversification is justified, in stress too", para 133]
      model_data: ["Its data is current, credible, complete and reviewed each year", paras 134 to 138]
      model_method: [Its method is reliable and consistent with the technical provisions, para 139]
      model_completeness: ["It reflects the actual assets, products, guarantees and options", para 140]
      model_testing: [It is tested by projection and by backtesting, para 141]
      model_calibration: [It protects policyholders at least as well as the standard formula, paras 142 and 143]
      model_use: [It is used in managing risk and capital and in running the business, "paras 144, 147, 150"]
      model_board: [The board and senior management control and understand it, "paras 145, 148, 149"]
      model_controls: ["It is governed, controlled, reviewed and challenged", "paras 146, 151"]
      model_documents: [Its documents are current and enough for an independent reader, paras 152 to 155]
      model_partial: [The choice of a partial model is justified, paras 156 and 157]
      model_limitations: [Its limitations are documented, paras 158 to 160]
      model_monitoring: [Its performance and fitness are monitored, paras 161 to 163]
      model_changes: [Material changes were approved beforehand under an agreed policy, para 164]
      model_change_records: [Planned and major changes are documented with their effect, paras 165 to 167]
      model_notice: ["The Commission was told of its scope, any earlier approval and the actuary", para 170]
      model_report: ["An approved independent actuary made the assessment, reassessment or change report", paras 171 to 181]
