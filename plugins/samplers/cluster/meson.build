cluster_sources = files(
  'action.c', 'embedding.c', 'neighbours.c', 'potential.c', 'steps.c', 'wolff.c')
cluster_kernels = files('components.c', 'growth.c', 'percolation.c')

cluster_libraries = [
  static_library('clusters', cluster_sources, dependencies: support, kwargs: plugin_library)]
foreach isa, isa_args : instruction_sets
  cluster_libraries += static_library('clusters-' + isa, cluster_kernels,
    c_args: kernel_args + isa_args, kwargs: plugin_library)
endforeach
cluster_moves = declare_dependency(link_with: cluster_libraries, dependencies: support)
