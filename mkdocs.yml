# The manual as a web site: `make docs`. The hooks add the README and the two references.
site_name: chebdpd
site_description: Double parton distributions, and cross sections of double parton scattering
site_dir: target/site
use_directory_urls: false

strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Getting started:
      - Tutorial: tutorial.md
      - Installing: install.md
      - The run card: card.md
      - LHAPDF sets: lhapdf.md
      - Glossary: glossary.md
  - Predictions:
      - Processes: processes.md
      - Cross sections: cross-sections.md
      - Event generators: generators.md
      - Models: models.md
      - Colour: colour.md
  - Interfaces:
      - Command line: cli.md
      - Python: python.md
      - Python reference: python-reference.md
      - C: c.md
      - C reference: c-reference.md
      - C++: cpp.md
      - Fortran: fortran.md
  - Physics and accuracy:
      - Physics: physics.md
      - Approximate N3LO: n3lo.md
      - Accuracy: accuracy.md
      - The paper's figures: figures.md
  - Large jobs:
      - Tables: tables.md
      - Files: files.md
      - Batch farms: farms.md
      - Performance: performance.md
  - The project:
      - Changelog: repository/CHANGELOG.md
      - Contributing: repository/CONTRIBUTING.md
      - Architecture: architecture.md
not_in_nav: /repository/

theme:
  name: material
  # The site loads nothing from other hosts.
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight, toc.follow]
extra_css: [assets/style.css]
extra_javascript: [assets/mathjax.js]

hooks:
  - docs-site/references.py
  - docs-site/repository.py
  - docs-site/assets.py

plugins:
  - search:
      # So that "weight" finds cdpd_collision_weight and Collision.weight.
      separator: '[\s\-_.,:()]+'
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            # The source is read, never imported, so the extension need not be compiled.
            allow_inspection: false
            extensions: [docs-site/docstrings.py]
            filters: ["!^_"]
            inherited_members: true
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_root_toc_entry: false
            show_signature_annotations: true
            show_source: false
            line_length: 88

markdown_extensions:
  - tables
  - toc:
      permalink: true
      # The same anchors as on a code host.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
  - pymdownx.highlight
  - pymdownx.superfences
