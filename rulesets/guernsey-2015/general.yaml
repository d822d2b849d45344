# General business: the factors of Schedule 8.

duration_band:
  label: Duration band
  rule: Schedule 8, section 1
  note: The modified duration, in years, at which each band starts.
  values: {short: 0, medium: 2, long: 5}

interest_factor:
  label: Interest rate factor
  rule: Schedule 8, section 1
  values:
    short:  {insurer: 0.3%, reinsurer: 0.3%, captive: 0.0%}
    medium: {insurer: 2.6%, reinsurer: 1.8%, captive: 1.4%}
    long:   {insurer: 8.5%, reinsurer: 6.0%, captive: 4.4%}

spread_factor:
  label: Spread factor
  rule: Schedule 8, section 1
  values:
    short:  {insurer: 1.4%, reinsurer: 1.0%, captive: 0.6%}
    medium: {insurer: 4.9%, reinsurer: 3.7%, captive: 2.4%}
    long:   {insurer: 8.7%, reinsurer: 6.6%, captive: 4.3%}

currency_factor:
  label: Currency factor
  rule: Schedule 8, section 1
  values: {insurer: 25.0%, reinsurer: 18.0%, captive: 10.0%}

other_market_factor:
  label: Other market factor
  rule: Schedule 8, section 1
  values:
    listed_equity:    {insurer: 39.0%, reinsurer: 28.0%, captive: 16.0%}
    unlisted_equity:  {insurer: 49.0%, reinsurer: 35.0%, captive: 20.0%}
    property:         {insurer: 25.0%, reinsurer: 18.0%, captive: 5.0%}
    derivative:       {insurer: 100.0%, reinsurer: 100.0%, captive: 100%}
    other_investment: {insurer: 49.0%, reinsurer: 35.0%, captive: 20.0%}

premium_factor:
  label: Premium factor
  rule: Schedule 8, section 3
  values:
    motor:                         {insurer: 28.6%, reinsurer: 20.9%, captive: 13.0%}
    general_liability:             {insurer: 41.7%, reinsurer: 30.1%, captive: 18.3%}
    casualty_non_proportional:     {insurer: 52.2%, reinsurer: 37.2%, captive: 22.3%}
    marine_aviation_and_transport: {insurer: 45.2%, reinsurer: 32.4%, captive: 19.7%}
    mat_non_proportional:          {insurer: 52.2%, reinsurer: 37.2%, captive: 22.3%}
    property:                      {insurer: 22.4%, reinsurer: 16.5%, captive: 10.4%}
    property_non_proportional:     {insurer: 52.2%, reinsurer: 37.2%, captive: 22.3%}
    legal_expenses:                {insurer: 19.4%, reinsurer: 14.4%, captive: 9.1%}
    miscellaneous:                 {insurer: 28.9%, reinsurer: 21.1%, captive: 13.1%}
    health:                        {insurer: 19.7%, reinsurer: 14.6%, captive: 9.2%}
    health_non_proportional:       {insurer: 52.2%, reinsurer: 37.2%, captive: 22.3%}

reserve_factor:
  label: Reserve factor
  rule: Schedule 8, section 4
  values:
    motor:                         {insurer: 25.5%, reinsurer: 18.7%, captive: 11.7%}
    general_liability:             {insurer: 31.8%, reinsurer: 23.2%, captive: 14.4%}
    casualty_non_proportional:     {insurer: 63.3%, reinsurer: 44.5%, captive: 26.3%}
    marine_aviation_and_transport: {insurer: 31.8%, reinsurer: 23.2%, captive: 14.4%}
    mat_non_proportional:          {insurer: 63.3%, reinsurer: 44.5%, captive: 26.3%}
    property:                      {insurer: 28.6%, reinsurer: 20.9%, captive: 13.0%}
    property_non_proportional:     {insurer: 63.3%, reinsurer: 44.5%, captive: 26.3%}
    legal_expenses:                {insurer: 35.1%, reinsurer: 25.5%, captive: 15.7%}
    miscellaneous:                 {insurer: 51.6%, reinsurer: 36.8%, captive: 22.1%}
    health:                        {insurer: 26.5%, reinsurer: 19.5%, captive: 12.1%}
    health_non_proportional:       {insurer: 63.3%, reinsurer: 44.5%, captive: 26.3%}
