flaky = shared_module('flaky', 'flaky.c',
  name_prefix: '',
  include_directories: public_include,
  dependencies: gsl)
nfs = shared_module('nfs', 'nfs.c', name_prefix: '', dependencies: [dl, dependency('threads')])
if mpi.found() and mpi_launcher.found()
  test_environment.set('RGFLOW_TEST_MPIRUN', mpi_launcher.full_path())
endif

test_programs += {
  'folder': {'sources': files('folder.c'), 'depends': [flaky]},
  'losses': {'sources': files('losses.c'), 'depends': [flaky]},
  'resources': {'sources': files('resources.c')},
  'survival': {'sources': files('survival.c', 'process.c'), 'depends': [rgflow, flaky]},
  'ranks': {'sources': files('ranks.c', 'process.c'), 'depends': [rgflow, nfs]},
}
