correlations: {status: borrowed, rule: "eu-2015, Art. 114(3)"}
premium_deviation: {status: borrowed, rule: "eu-2015, Annex II"}
reserve_deviation: {status: borrowed, rule: "eu-2015, Annex II"}
segment_correlations: {status: borrowed, rule: "eu-2015, Annex IV"}
