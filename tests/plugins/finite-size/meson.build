test_programs += {
  'finite-size-rules': {
    'sources': files('test_rules.c', 'synthetic.c') + improve_zero,
    'dependencies': [finite_size],
  },
  'critical': {'sources': files('test_critical.c')},
  'finite-size-studies': {'sources': files('test_studies.c')},
  'exponents-chain': {'sources': files('test_chain.c')},
  'finite-size-coverage': {
    'sources': files('test_coverage.c', 'synthetic.c'),
    'dependencies': [finite_size],
  },
}
