multiple: {status: borrowed, rule: "eu-2015, Arts 115 and 146"}
multi_year_weight: {status: borrowed, rule: "eu-2015, Arts 116(3) and 147(3)"}
reinsurance_adjustment: {status: borrowed, rule: "eu-2015, Art. 117(3)"}
geography: {status: borrowed, rule: "eu-2015, Arts 116(2) and 147(2)"}
undiversified: {status: borrowed, rule: "eu-2015, Annex III(5)"}
