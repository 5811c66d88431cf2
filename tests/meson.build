# Each folder adds entries NAME: {'sources': files(...), 'dependencies': [...]} to `test_programs`.
test_include = include_directories('.')
test_programs = {}
test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'RGFLOW_PLUGIN_PATH': plugin_build_dir,
})

subdir('support')
subdir('core')
subdir('plugins')
subdir('abi')
subdir('bench')
subdir('fuzz')
test_programs += {'configs': {'sources': files('configs.c')}}

# Programs that spend their time on statistics. They are kept from the sanitizers, which slow the
# kernels tenfold.
long_programs = [
  'binned', 'configs', 'critical', 'estimator-range', 'local-physics', 'report-studies',
  'study-cascade', 'study-searches', 'study-step', 'survival', 'verify', 'verify-reference']
# The longest of all are also kept from `./bootstrap test`, which is to stay under five minutes.
slow_programs = [
  'cluster-physics', 'estimator-physics', 'exponents-chain', 'finite-size-coverage',
  'finite-size-studies', 'ranks', 'study-scatter', 'verify-bundled', 'verify-studies']

foreach name, program : test_programs
  suite = name in long_programs ? 'long' : []
  test(name,
    executable('test-' + name, program['sources'],
      dependencies: [test_support] + program.get('dependencies', [])),
    depends: plugin_modules + program.get('depends', []),
    env: test_environment,
    protocol: 'tap',
    suite: name in slow_programs ? 'slow' : suite,
    timeout: 600)
endforeach
