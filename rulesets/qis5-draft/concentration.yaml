threshold:
  rule: Slides, Market Risk
  status: borrowed
  note: The slide gives only the 3% for A.

factor:
  rule: Slides, Market Risk
  status: borrowed
  note: The slide gives only the 21% for A.

property:
  rule: Slides, Market Risk
  status: borrowed
  note: The 10% is on the slide. The factor is that of AA, which is borrowed.

correlation:
  rule: Slides, Market Risk
  value: 0.25

sovereign_factor: {status: borrowed, rule: "eu-2015, Art. 187(4)"}
unrated_step: {status: borrowed, rule: "eu-2015, Art. 182(5)"}
step_of_ratio: {status: borrowed, rule: "eu-2015, Art. 182, as amended by Regulation 2019/981"}
covered_bond: {status: borrowed, rule: "eu-2015, Art. 187(1)"}
