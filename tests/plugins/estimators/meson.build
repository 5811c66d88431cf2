test_programs += {
  'estimator-algebra': {'sources': files('test_algebra.c'), 'dependencies': [estimators]},
  'estimator-exchange': {'sources': files('test_exchange.c'), 'dependencies': [estimators]},
  'estimator-guards': {'sources': files('test_guards.c')},
  'estimator-physics': {'sources': files('test_physics.c')},
  'estimator-range': {'sources': files('test_range.c')},
}
