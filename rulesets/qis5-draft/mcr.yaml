corridor: {status: borrowed, rule: "eu-2015, Art. 248(2)"}
life: {status: borrowed, rule: "eu-2015, Art. 251(1)"}
provision_factor: {status: borrowed, rule: "eu-2015, Annex XIX"}
premium_factor: {status: borrowed, rule: "eu-2015, Annex XIX"}
absolute_floor: {status: borrowed, rule: "eu-2015, Directive 2009/138, Art. 129(1)(d), as indexed"}
liability_segments: {status: borrowed, rule: "eu-2015, Directive 2009/138, Annex I"}
