vector_checks = files(
  'check_clusters.c', 'check_draw.c', 'check_lanes.c', 'check_leapfrog.c', 'check_maths.c')
vector_check_libraries = []
foreach isa, isa_args : instruction_sets + {'wide': ['-DRGF_ISA=wide', '-DRGF_LANES=16']}
  vector_check_libraries += static_library('vector-checks-' + isa,
    vector_checks + (isa == 'wide' ? vector_kernels : []),
    c_args: kernel_args + isa_args + (isa == 'wide' ? ['-O1'] : ['-O2']),
    dependencies: [test_support, support])
endforeach
test_programs += {'vector': {
  'sources': files('test_vector.c'),
  'dependencies': [declare_dependency(link_with: vector_check_libraries), cluster_moves],
}}
