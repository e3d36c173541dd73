packages:
  - packages/*
  - apps/*
  - tooling/*

# The tools are declared once, in tooling/config, and every package finds them here.
publicHoistPattern:
  - '@changesets/cli'
  - '@types/node'
  - esbuild
  - eslint
  - prettier
  - publint
  - tsup
  - typescript
  - vitest

# Its binary comes in a package of its own, so the install script is not needed.
ignoredBuiltDependencies:
  - esbuild

updateNotifier: false
