test_programs += {
  'gamma': {'sources': files('gamma.c')},
  'binned': {'sources': files('binned.c')},
  'estimate': {'sources': files('estimate.c')},
}
