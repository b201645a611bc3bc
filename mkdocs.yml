site_name: hgigraph
site_description: Fast, repeatable community detection, by hierarchical growth
use_directory_urls: false # so that the built site also opens from disk

theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            docstring_section_style: list
            docstring_options: { returns_multiple_items: false }
            filters: ["!^_"]

nav:
  - index.md
  - Tutorials:
      - tutorials/file.md
      - tutorials/cells.md
      - tutorials/growing.md
  - Guides:
      - choosing.md
      - data.md
      - summaries.md
      - assessing.md
      - scales.md
      - layers.md
      - updates.md
      - trees.md
      - objectives.md
      - local.md
      - images.md
      - cluster.md
      - comparing.md
      - recipes.md
  - Methods:
      - multilevel.md
      - paper.md
  - Look up:
      - api.md
      - reference.md
      - command-line.md
      - files.md
      - glossary.md
      - architecture.md
  - Benchmarks:
      - benchmarks/index.md
      - benchmarks/method.md
      - benchmarks/speed.md
      - benchmarks/quality.md
      - benchmarks/inputs.md
      - benchmarks/controls.md
      - benchmarks/changes.md
      - benchmarks/scales.md
      - benchmarks/assessment.md
      - benchmarks/local.md
      - benchmarks/paper.md
