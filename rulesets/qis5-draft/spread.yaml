band_start: {status: borrowed, rule: "eu-2015, Art. 176(3)"}
least_duration: {status: borrowed, rule: "eu-2015, Art. 176(2)"}
bond: {status: borrowed, rule: "eu-2015, Art. 176(3) and (4)"}
covered_bond: {status: borrowed, rule: "eu-2015, Art. 180(1)"}
sovereign: {status: borrowed, rule: "eu-2015, Art. 180(3)"}
infrastructure_debt: {status: borrowed, rule: "eu-2015, Art. 180(11)"}
infrastructure_corporate_debt: {status: borrowed, rule: "eu-2015, Art. 180(14)"}
step_of_ratio: {status: borrowed, rule: "eu-2015, Art. 180(4)"}
collateral_relief: {status: borrowed, rule: "eu-2015, Art. 176(5)"}
widening: {status: borrowed, rule: "eu-2015, Art. 179(1) and (2)"}
narrowing: {status: borrowed, rule: "eu-2015, Art. 179(1)(b)"}
