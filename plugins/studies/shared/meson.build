# What several studies use. A study's plugin links only the files that it needs.
study_shared = declare_dependency(
  link_with: static_library('study-shared',
    files('depth.c', 'draws.c', 'exponents.c', 'job.c', 'kernel.c', 'map.c', 'matrix.c',
          'scheme.c', 'search.c', 'space.c', 'truncated.c'),
    dependencies: [glib, gsl, libm],
    kwargs: plugin_library),
  include_directories: [public_include, plugin_include],
  dependencies: [study_figures, glib, gsl])
