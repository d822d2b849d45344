correlations: {status: borrowed, rule: "eu-2015, Art. 144(3)"}
premium_deviation: {status: borrowed, rule: "eu-2015, Annex XIV"}
reserve_deviation: {status: borrowed, rule: "eu-2015, Annex XIV"}
segment_correlations: {status: borrowed, rule: "eu-2015, Annex XV"}
