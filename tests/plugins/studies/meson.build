studies = '../../../plugins/studies'
test_programs += {
  'study-matrices': {
    'sources': files('matrices.c', studies / 'cascade/swendsen.c'),
    'dependencies': [study_shared],
  },
  'cascade-limit': {
    'sources': files('limit.c', studies / 'cascade/limit.c'),
    'dependencies': [study_shared],
  },
  'step-scan': {'sources': files('scan.c')},
  'study-scatter': {'sources': files('scatter.c')},
  'cascade-rows': {
    'sources': files('levels.c', studies / 'cascade/answers.c',
                     studies / 'cascade/coupling.c', studies / 'cascade/levels.c',
                     studies / 'cascade/limit.c', studies / 'cascade/swendsen.c'),
    'dependencies': [study_shared],
  },
  'search': {'sources': files('search.c'), 'dependencies': [study_shared]},
  'study-step': {'sources': files('step.c')},
  'study-cascade': {'sources': files('cascade.c')},
  'study-searches': {
    'sources': files('searches.c', studies / 'fixed-point/bases.c'),
    'dependencies': [study_shared],
  },
}
