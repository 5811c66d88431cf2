report_specimens = []
foreach kind : ['study', 'report']
  report_specimens += shared_module('my-' + kind, 'specimen.c',
    name_prefix: '',
    c_args: ['-DKIND=RGF_' + kind.to_upper(), '-DNAME="my-@0@"'.format(kind)],
    include_directories: public_include,
    gnu_symbol_visibility: 'hidden')
endforeach

test_programs += {
  'report-answers': {'sources': files('answers.c', 'synthetic.c')},
  'report-figures': {'sources': files('figures.c', 'synthetic.c')},
  'report-page': {'sources': files('page.c', 'synthetic.c')},
  'report-plugins': {'sources': files('plugins.c', 'synthetic.c'), 'depends': report_specimens},
  'report-studies': {'sources': files('studies.c')},
}
