# Life business: the market stresses of Schedule 10.

interest_up:
  label: Rise in interest rates
  rule: Schedule 10, section 1
  note: A share of the nominal rate, by maturity in years.
  values:
    0.25: {insurer: 70%, reinsurer: 55%, captive: 36%}
    0.5:  {insurer: 70%, reinsurer: 55%, captive: 36%}
    1:    {insurer: 70%, reinsurer: 55%, captive: 36%}
    2:    {insurer: 70%, reinsurer: 55%, captive: 30%}
    3:    {insurer: 64%, reinsurer: 49%, captive: 26%}
    4:    {insurer: 59%, reinsurer: 42%, captive: 22%}
    5:    {insurer: 55%, reinsurer: 39%, captive: 21%}
    6:    {insurer: 52%, reinsurer: 37%, captive: 20%}
    7:    {insurer: 49%, reinsurer: 34%, captive: 19%}
    8:    {insurer: 47%, reinsurer: 33%, captive: 19%}
    9:    {insurer: 44%, reinsurer: 31%, captive: 18%}
    10:   {insurer: 42%, reinsurer: 30%, captive: 17%}
    11:   {insurer: 39%, reinsurer: 29%, captive: 16%}
    12:   {insurer: 37%, reinsurer: 28%, captive: 15%}
    13:   {insurer: 35%, reinsurer: 26%, captive: 15%}
    14:   {insurer: 34%, reinsurer: 25%, captive: 14%}
    15:   {insurer: 33%, reinsurer: 24%, captive: 14%}
    16:   {insurer: 31%, reinsurer: 22%, captive: 13%}
    17:   {insurer: 30%, reinsurer: 22%, captive: 12%}
    18:   {insurer: 29%, reinsurer: 21%, captive: 12%}
    19:   {insurer: 27%, reinsurer: 20%, captive: 11%}
    20:   {insurer: 26%, reinsurer: 19%, captive: 11%}

interest_down:
  label: Fall in interest rates
  rule: Schedule 10, section 1
  values:
    0.25: {insurer: -75%, reinsurer: -68%, captive: -36%}
    0.5:  {insurer: -75%, reinsurer: -68%, captive: -36%}
    1:    {insurer: -75%, reinsurer: -68%, captive: -36%}
    2:    {insurer: -65%, reinsurer: -59%, captive: -38%}
    3:    {insurer: -56%, reinsurer: -47%, captive: -36%}
    4:    {insurer: -50%, reinsurer: -41%, captive: -33%}
    5:    {insurer: -46%, reinsurer: -37%, captive: -31%}
    6:    {insurer: -42%, reinsurer: -33%, captive: -28%}
    7:    {insurer: -39%, reinsurer: -30%, captive: -25%}
    8:    {insurer: -36%, reinsurer: -28%, captive: -23%}
    9:    {insurer: -33%, reinsurer: -25%, captive: -21%}
    10:   {insurer: -31%, reinsurer: -23%, captive: -20%}
    11:   {insurer: -30%, reinsurer: -22%, captive: -20%}
    12:   {insurer: -29%, reinsurer: -22%, captive: -19%}
    13:   {insurer: -28%, reinsurer: -22%, captive: -19%}
    14:   {insurer: -28%, reinsurer: -22%, captive: -19%}
    15:   {insurer: -27%, reinsurer: -21%, captive: -18%}
    16:   {insurer: -28%, reinsurer: -23%, captive: -19%}
    17:   {insurer: -28%, reinsurer: -23%, captive: -19%}
    18:   {insurer: -28%, reinsurer: -23%, captive: -19%}
    19:   {insurer: -29%, reinsurer: -24%, captive: -20%}
    20:   {insurer: -29%, reinsurer: -25%, captive: -20%}

inflation:
  label: Rise in inflation
  rule: Schedule 10, section 2
  values: {insurer: 1.00%, reinsurer: 0.75%, captive: 0.50%}

spread_band:
  label: Spread band
  rule: Schedule 10, section 3
  note: The row of the spread tables for each rating grade.
  values: {0: below B or unrated, 1: AAA, 2: AA, 3: A, 4: BBB, 5: BB, 6: B, 7: below B or unrated}

default_factor:
  label: Default factor of the spread stress
  rule: Schedule 10, section 3
  values:
    AAA:                {insurer: 0.2%, reinsurer: 0.2%, captive: 0.1%}
    AA:                 {insurer: 0.6%, reinsurer: 0.5%, captive: 0.3%}
    A:                  {insurer: 1.2%, reinsurer: 0.9%, captive: 0.6%}
    BBB:                {insurer: 3.0%, reinsurer: 2.3%, captive: 1.5%}
    BB:                 {insurer: 6.0%, reinsurer: 4.6%, captive: 3.0%}
    B:                  {insurer: 10.0%, reinsurer: 7.6%, captive: 5.0%}
    below B or unrated: {insurer: 16.0%, reinsurer: 12.2%, captive: 8.0%}

bond_spread:
  label: Spread stress on bonds
  rule: Schedule 10, section 3
  values:
    AAA:                {insurer: 0.6%, reinsurer: 0.5%, captive: 0.3%}
    AA:                 {insurer: 0.8%, reinsurer: 0.6%, captive: 0.4%}
    A:                  {insurer: 1.2%, reinsurer: 0.9%, captive: 0.6%}
    BBB:                {insurer: 1.6%, reinsurer: 1.2%, captive: 0.8%}
    BB:                 {insurer: 2.0%, reinsurer: 1.5%, captive: 1.0%}
    B:                  {insurer: 2.5%, reinsurer: 1.9%, captive: 1.2%}
    below B or unrated: {insurer: 3.0%, reinsurer: 2.3%, captive: 1.5%}

securitised_spread:
  label: Spread stress on securitised assets
  rule: Schedule 10, section 3
  values:
    AAA:                {insurer: 1.0%, reinsurer: 0.8%, captive: 0.5%}
    AA:                 {insurer: 1.4%, reinsurer: 1.1%, captive: 0.7%}
    A:                  {insurer: 2.0%, reinsurer: 1.5%, captive: 1.0%}
    BBB:                {insurer: 2.5%, reinsurer: 1.9%, captive: 1.2%}
    BB:                 {insurer: 3.0%, reinsurer: 2.3%, captive: 1.5%}
    B:                  {insurer: 3.5%, reinsurer: 2.7%, captive: 1.7%}
    below B or unrated: {insurer: 4.5%, reinsurer: 3.4%, captive: 2.2%}

resecuritised_spread:
  label: Spread stress on re-securitised assets
  rule: Schedule 10, section 3
  values:
    AAA:                {insurer: 1.8%, reinsurer: 1.4%, captive: 0.9%}
    AA:                 {insurer: 2.4%, reinsurer: 1.8%, captive: 1.2%}
    A:                  {insurer: 3.2%, reinsurer: 2.4%, captive: 1.6%}
    BBB:                {insurer: 4.0%, reinsurer: 3.0%, captive: 2.0%}
    BB:                 {insurer: 5.0%, reinsurer: 3.8%, captive: 2.5%}
    B:                  {insurer: 6.0%, reinsurer: 4.6%, captive: 3.0%}
    below B or unrated: {insurer: 7.5%, reinsurer: 5.7%, captive: 3.7%}

currency:
  label: Change in exchange rates
  rule: Schedule 10, section 4
  values:
    up:   {insurer: 25.0%, reinsurer: 18.0%, captive: 10.0%}
    down: {insurer: -25.0%, reinsurer: -18.0%, captive: -10.0%}

equity:
  label: Fall in equity prices
  rule: Schedule 10, section 5
  values:
    listed_equity:    {insurer: 39.0%, reinsurer: 28.0%, captive: 16.0%}
    unlisted_equity:  {insurer: 49.0%, reinsurer: 35.0%, captive: 20.0%}
    strategic_equity: {insurer: 22.0%, reinsurer: 16.0%, captive: 9.0%}
    other_investment: {insurer: 49.0%, reinsurer: 35.0%, captive: 20.0%}

property:
  label: Fall in property prices
  rule: Schedule 10, section 6
  values: {insurer: 25.0%, reinsurer: 18.0%, captive: 5.0%}
