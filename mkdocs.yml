site_name: blossomproof
site_description: Edmonds' weighted matching algorithm, with every proof beside the code that checks it.
site_dir: .site
strict: true
exclude_docs: |
  blossomsite/
  blossomplay/
  node_modules/
  /moved.txt
  /package.json
  /assets/search.js
not_in_nav: /source/
watch: [spec, reference]
validation:
  omitted_files: warn
  anchors: warn

theme:
  name: material
  font: false # Material would fetch its fonts from another host.
  logo: assets/logo.svg
  favicon: assets/logo.svg
  features:
    [navigation.tabs, navigation.sections, navigation.footer, toc.integrate, content.code.copy]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: teal
      toggle: {icon: material/weather-night, name: Switch to the dark theme}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: teal
      toggle: {icon: material/weather-sunny, name: Switch to the light theme}

plugins:
  - search: # docs/assets/search.js stands in for the trimmer, and splits at hyphens.
      separator: '[\s,;:!?=()\[\]{}"“”/|]+|\.(?!\d)|&(?:lt|gt|amp);'
      pipeline: [trimmer, stopWordFilter]
hooks: [docs/blossomsite/hooks.py]
extra_css: [assets/site.css]
extra_javascript: [assets/moved.js, assets/references.js, assets/scrolling.js]
copyright: >-
  After Volker Kaibel and Matthias Walter, <i>A Note on Matchings Constructed during
  Edmonds' Weighted Perfect Matching Algorithm</i>, arXiv:1703.09505.

markdown_extensions:
  - attr_list
  - md_in_html
  - smarty: {smart_dashes: false}
  - pymdownx.highlight: {pygments_lang_class: true}
  - pymdownx.snippets:
      base_path: !relative $config_dir
      check_paths: true
  - pymdownx.superfences
  - toc: {permalink: true}

nav:
  - Home: index.md
  - Learn the algorithm:
      - idea.md
      - algorithm.md
      - playground.md
      - exercises.md
      - figures.md
  - Read the proofs:
      - claims/index.md
      - notation.md
      - departures.md
      - counterexample.md
      - evidence.md
      - Section 1:
          - claims/weight-shift.md
      - Section 2:
          - claims/matching.md
          - claims/laminar-family.md
          - claims/dual-feasibility.md
          - claims/complementary-slackness.md
          - claims/legal-steps.md
          - claims/tight-blossoms.md
          - claims/tutte-berge.md
          - claims/proposition-1.md
          - claims/condition-2.md
          - claims/proposition-3-i.md
          - claims/proposition-3-ii.md
          - claims/proposition-3-iii.md
          - claims/proposition-3-iv.md
          - claims/corollary-4.md
          - claims/run-ends.md
      - Section 3:
          - claims/matching-polytope.md
          - claims/proposition-5.md
          - claims/corollary-6.md
          - claims/cardinality-polytope.md
          - claims/weak-duality.md
          - claims/cut-form.md
      - Section 4:
          - claims/theorem-7.md
          - claims/theorem-7-alternative.md
      - Section 5 and beyond:
          - claims/best-of-any-size.md
          - claims/clock.md
          - claims/marginal-weight.md
          - claims/convexity.md
          - claims/half-integrality.md
          - claims/least-duals.md
          - claims/certificate.md
          - claims/curve-certificate.md
          - claims/all-pairs.md
          - claims/all-pairs-curve.md
      - Rules:
          - claims/fixed-pairs.md
          - claims/capacities.md
          - claims/unmatched-costs.md
      - In Lean: # The hook adds a page for each Lean file.
          - lean.md
  - Solve a problem:
      - first-steps.md
      - recipes.md
      - data.md
      - points.md
      - rules.md
      - mentoring.md
      - study.md
      - checker.md
  - Test a solver:
      - judging.md
      - stress.md
  - Look something up:
      - reference/command-line.md
      - reference/python.md
      - reference/formats.md
      - speed.md
      - How it works:
          - reference/code.md
          - fast.md
          - compiled.md
