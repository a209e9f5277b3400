# The project's linters without revive, which forbids the dot imports that let
# avo read as assembly.
version: "2"
linters:
  default: standard
  enable: [errorlint, unconvert, unparam, wastedassign]
