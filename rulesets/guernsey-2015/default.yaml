# Counterparty default. The Rules print the same numbers for general and for life business.

overdue_days:
  label: Days overdue
  rule: Schedule 8, section 2; Schedule 10, section 7
  value: 90

receivable_factor:
  label: Receivable factor
  rule: Schedule 8, section 2; Schedule 10, section 7
  values: {current: 0%, overdue: 100%}

factor:
  label: Default factor
  rule: Schedule 8, section 2; Schedule 10, section 7
  values:
    AAA:        {insurer: 1.3%, reinsurer: 1.0%, captive: 0.0%}
    AA:         {insurer: 3.0%, reinsurer: 2.2%, captive: 1.0%}
    A:          {insurer: 6.7%, reinsurer: 4.9%, captive: 3.0%}
    BBB:        {insurer: 14.7%, reinsurer: 10.7%, captive: 6.0%}
    BB:         {insurer: 54.4%, reinsurer: 39.8%, captive: 24.0%}
    B or lower: {insurer: 100.0%, reinsurer: 73.1%, captive: 45.0%}
    unrated:    {insurer: 100.0%, reinsurer: 73.1%, captive: 45.0%}

band:
  label: Default band
  rule: Schedule 8, section 2; Schedule 10, section 7
  note: The row of the factor table for each rating grade.
  values: {0: unrated, 1: AAA, 2: AA, 3: A, 4: BBB, 5: BB, 6: B or lower, 7: B or lower}

recovery_rate:
  label: Recovery rate
  rule: Schedule 8, section 2; Schedule 10, section 7
  values: {reinsurers: 50%, other: 0%}

correlation:
  label: Default risk correlations
  rule: Schedules 9 and 11
  correlations:
    receivables: [1, 1]
    other:       [1, 1]
