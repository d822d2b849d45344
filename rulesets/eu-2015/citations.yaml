figures:
  label: What the figures of each topic cite
  rule: Regulation 2015/35, and Directive 2009/138 where named
  values:
    scr: Directive Art. 103
    bscr: Art. 87
    add_on: Directive Art. 37
    market: Art. 164
    interest: Art. 165
    interest_up: Art. 166
    interest_down: Art. 167
    equity: Arts 168-169
    property: Art. 174
    spread: Arts 175-180
    concentration: Arts 182-187
    currency: Art. 188
    default: Art. 189
    type1: Arts 199-201
    type2: Art. 202
    life: Art. 136
    mortality: Art. 137
    longevity: Art. 138
    disability: Art. 139
    expense: Art. 140
    revision: Art. 141
    lapse: Art. 142
    catastrophe: Art. 143
    nonlife: Art. 114
    nonlife_premium_reserve: Arts 115-117
    nonlife_lapse: Art. 118
    nonlife_catastrophe: Art. 119
    health: Art. 144
    health_nslt: Art. 145
    health_premium_reserve: Arts 146-148
    health_lapse: Art. 150
    health_slt: Art. 151
    health_catastrophe: Art. 160
    intangible: Art. 203
    operational: Art. 204
    provisions_adjustment: Art. 206
    tax_adjustment: Art. 207
    best_estimate: Directive Art. 77
    risk_margin: Arts 37-39
    balance_sheet: Directive Art. 75
    mcr: Art. 248
    mcr_nonlife: Art. 250
    mcr_life: Art. 251
    own_funds: Arts 69-78
    reconciliation: Art. 70
    limits: Art. 82
    cover_scr: Directive Art. 100
    cover_mcr: Directive Art. 128
