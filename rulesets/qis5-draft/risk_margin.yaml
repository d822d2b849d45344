cost_of_capital: {status: borrowed, rule: "eu-2015, Art. 39"}
drivers: {status: borrowed, rule: "eu-2015, Art. 58, reading 12"}
