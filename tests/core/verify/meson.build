# Each template, as it is and with the faults of faulty_KIND.c.
template_modules = []
foreach kind : template_kinds
  template_options = {
    'c_args': ['-Wno-unused-parameter'],
    'include_directories': tool_include,
    'dependencies': libm,
  }
  sound = static_library('sound-' + kind, template_dir / kind + '.c',
    kwargs: template_options + {
      'c_args': template_options['c_args'] + ['-Drgf_plugin_entry=sound_plugin']})
  template_modules += [
    shared_module('template-' + kind, template_dir / kind + '.c',
      name_prefix: '', kwargs: template_options),
    shared_module('faulty-' + kind, 'faulty.c', 'faulty_' + kind + '.c',
      name_prefix: '', link_with: sound, kwargs: template_options),
  ]
endforeach

foreach name, source : {
  'verify': 'test_verify.c',
  'verify-bundled': 'test_bundled.c',
  'verify-reference': 'test_reference.c',
}
  test_programs += {
    name: {'sources': files(source), 'dependencies': [tools], 'depends': template_modules},
  }
endforeach
test_programs += {
  'verify-studies': {
    'sources': files('test_bundled.c'),
    'dependencies': [tools, declare_dependency(compile_args: '-DSTUDIES=1')],
  },
}
