sts_senior: {status: borrowed, rule: "eu-2015, Art. 178(3) and (5)"}
sts_non_senior: {status: borrowed, rule: "eu-2015, Art. 178(4)"}
non_sts_senior: {status: borrowed, rule: "eu-2015, Art. 178(8) and (9)"}
non_sts: {status: borrowed, rule: "eu-2015, Art. 178(8) and (9)"}
resecuritisation: {status: borrowed, rule: "eu-2015, Art. 178(7) and (9)"}
