subdir('figures')
subdir('shared')

foreach name, sources : {
  'ensemble': files('ensemble/ensemble.c'),
  'step': files('step/step.c', 'step/grid.c', 'step/refine.c', 'step/scan.c',
                'step/zeros.c'),
  'trajectory': files('trajectory/trajectory.c'),
  'fixed-point': files('fixed-point/fixed-point.c', 'fixed-point/bases.c'),
  'tune': files('tune/tune.c'),
  'cascade': files('cascade/cascade.c', 'cascade/answers.c', 'cascade/coupling.c',
                   'cascade/levels.c', 'cascade/limit.c', 'cascade/setup.c',
                   'cascade/swendsen.c'),
  'matching': files('matching/matching.c'),
}
  bundled += {name: {'sources': sources, 'dependencies': [study_shared]}}
endforeach

subdir('finite-size')
