step: {status: borrowed, rule: "eu-2015, Art. 3"}
regulated_ratio: {status: borrowed, rule: "eu-2015, Arts 180(7), 180(8), 199(6) and 199(7)"}
