method: {status: borrowed, rule: "eu-2015, Art. 46"}
least_alpha: {status: borrowed, rule: "eu-2015, EIOPA technical documentation"}
tolerance: {status: borrowed, rule: "eu-2015, EIOPA technical documentation"}
convergence: {status: borrowed, rule: "eu-2015, EIOPA technical documentation"}
own_convergence: {status: borrowed, rule: "eu-2015, EIOPA technical documentation"}
credit_adjustment: {status: borrowed, rule: "eu-2015, Art. 45"}
